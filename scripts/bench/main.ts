// `npm run bench -- [part] [arguments]`. With no part, each of ALL runs, in a process of its own.
import { execFileSync } from 'node:child_process';
import { compareCold, comparePage, compareWarm } from './peers.ts';
import { reportPool } from './pool.ts';
import { reportMemory, reportScaling } from './scaling.ts';
import { reportStages, reportWarp } from './stages.ts';

const PARTS: Record<string, (...args: string[]) => Promise<void>> = {
  peers: () => compareWarm(true),
  quick: () => compareWarm(false),
  stages: reportStages,
  cold: compareCold,
  warp: reportWarp,
  scaling: reportScaling,
  memory: reportMemory,
  pool: reportPool,
  page: comparePage,
};
const ALL = ['peers', 'stages', 'cold', 'warp', 'scaling', 'memory', 'pool'];

const [name, ...args] = process.argv.slice(2);
if (name === undefined) {
  for (const part of ALL) {
    execFileSync(process.execPath, [...process.execArgv, process.argv[1]!, part], { stdio: 'inherit' });
  }
} else if (PARTS[name]) await PARTS[name](...args);
else {
  console.error(`There is no part ${name}. The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exitCode = 2;
}
