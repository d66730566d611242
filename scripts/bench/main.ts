// `npm run bench -- [part] [arguments]`. With no part, each of ALL runs, in a process of its own.
// Most parts take the names of the documents or pages to keep to, as in `npm run bench -- quick card photo`.
import { execFileSync } from 'node:child_process';
import { reportEdits } from './edits.ts';
import { reportFlight } from './flight.ts';
import { reportLanguages } from './languages.ts';
import { comparePages } from './pages.ts';
import { reportPainting } from './painting.ts';
import { compareCold, compareWarm } from './peers.ts';
import { reportPool } from './pool.ts';
import { reportMemory, reportScaling } from './scaling.ts';
import { reportScripts } from './scripts.ts';
import { reportStages, reportWarp } from './stages.ts';

const PARTS: Record<string, (...args: string[]) => Promise<void>> = {
  peers: (...names) => compareWarm(true, names),
  quick: (...names) => compareWarm(false, names),
  flight: reportFlight,
  stages: reportStages,
  cold: compareCold,
  warp: reportWarp,
  scaling: reportScaling,
  painting: reportPainting,
  languages: reportLanguages,
  memory: reportMemory,
  pool: reportPool,
  edits: reportEdits,
  scripts: reportScripts,
  pages: comparePages,
};
const ALL = [
  'peers',
  'flight',
  'stages',
  'cold',
  'warp',
  'scaling',
  'painting',
  'languages',
  'memory',
  'edits',
  'scripts',
  'pool',
];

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
