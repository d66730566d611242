import { addAnimateCommand } from './animate.ts';
import { addBatchCommand } from './batch.ts';
import { addExplainCommand } from './explain.ts';
import { addReftestCommand } from './reftest.ts';
import { addRenderCommand } from './render.ts';
import { runCommands, type AddCommand } from './run.ts';
import { addServeCommand } from './serve.ts';
import { addSignCommand } from './sign.ts';
import { addWorkerCommand } from './worker.ts';

export const COMMANDS: readonly AddCommand[] = [
  addRenderCommand,
  addAnimateCommand,
  addReftestCommand,
  addExplainCommand,
  addBatchCommand,
  addServeCommand,
  addSignCommand,
  addWorkerCommand,
];

export function run(args: readonly string[]): Promise<number> {
  return runCommands(COMMANDS, args);
}
