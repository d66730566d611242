// The program with only its `render` command. It is bundled into the one script that `precompiled.ts` loads.
import { addRenderCommand } from './render.ts';
import { runCommands } from './run.ts';

export function run(args: readonly string[]): Promise<number> {
  return runCommands([addRenderCommand], args);
}
