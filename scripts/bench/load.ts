// `npm run load -- [requests]`: many clients against `skewbox serve`, with bad pages among the good and one child killed.
// It fails on any wrong answer, and if memory grows. It needs Linux, for /proc.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { render } from '../../render/index.ts';
import { DOCUMENTS, times } from './documents.ts';
import { median, printTable } from './measure.ts';

const REQUESTS = Number(process.argv[2] ?? 5000);
const CLIENTS = 32;
const BAD_ONE_IN = 20;
/** More than there are clients, so that no two requests in flight expect the same picture. */
const CARDS = 47;
/** How much larger the last fifth's memory may be than the second's. The first fifth is the warm-up. */
const MOST_GROWTH = 1.15;
const MOST_MS = 20 * 60_000;

interface Probe {
  readonly type: string;
  readonly body: string;
  readonly status: number;
  /** The picture, or words of the error. */
  readonly answer: Buffer | string;
}

const json = (fields: object): Pick<Probe, 'type' | 'body'> => ({
  type: 'application/json',
  body: JSON.stringify(fields),
});
const BAD: readonly Probe[] = [
  { ...json({ html: '<div>'.repeat(5000) }), status: 422, answer: 'limits.elementDepth' },
  { ...json({ html: '<p>', width: 30_000, height: 30_000 }), status: 422, answer: 'limits.pixels' },
  { ...json({ html: times(30_000, (i) => `<p>${i}`), limits: { timeMs: 10 } }), status: 504, answer: 'limits.timeMs' },
  { ...json({ html: '<p>', root: '.' }), status: 400, answer: 'cannot set root' },
  { type: 'image/svg+xml', body: '<svg><g></svg>', status: 422, answer: 'MALFORMED_XML' },
  { type: 'text/html', body: '%PDF-1.7', status: 422, answer: 'not markup' },
  { type: 'application/json', body: '{"html": "<p', status: 400, answer: 'not valid JSON' },
  { type: 'text/html', body: 'a'.repeat(600_000), status: 413, answer: 'maxBodyBytes' },
];

async function goodProbes(): Promise<Probe[]> {
  const { width, height, html } = DOCUMENTS.card;
  const probes: Probe[] = [];
  for (let i = 0; i < CARDS; i++) {
    probes.push({
      ...json({ html: html(i), width, height }),
      status: 200,
      answer: await render(html(i), { width, height }),
    });
  }
  return probes;
}

/** The status, if the answer is the right one or tells of the killed child. */
async function send(url: string, { type, body, status, answer }: Probe): Promise<string> {
  const response = await fetch(`${url}/render`, { method: 'POST', headers: { 'content-type': type }, body });
  const bytes = Buffer.from(await response.arrayBuffer());
  if (response.status === 503 && bytes.includes('PROCESS_DIED')) return '503';
  const isRight =
    response.status === status && (typeof answer === 'string' ? bytes.includes(answer) : bytes.equals(answer));
  if (!isRight) console.error(`Expected ${status}, got ${response.status}: ${bytes.toString('latin1', 0, 200)}`);
  return isRight ? String(status) : 'wrong';
}

const childrenOf = (pid: number): number[] =>
  (readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? []).map(Number);

function residentMb(pid: number): number {
  try {
    return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}

const good = await goodProbes();
const server = spawn(process.execPath, ['dist/cli.js', 'serve', '--port', '0', '-j', '2', '--max-body-bytes', '512K'], {
  stdio: ['ignore', 'pipe', 'inherit'],
  timeout: MOST_MS,
});
process.on('exit', () => server.kill('SIGKILL'));
const [firstLine] = (await once(createInterface(server.stdout), 'line')) as [string];
const { url, pid } = JSON.parse(firstLine) as { url: string; pid: number };

const counts: Record<string, number> = { wrong: 0 };
const latencies: number[] = [];
const fifths = Array.from({ length: 5 }, () => ({ server: [] as number[], children: [] as number[] }));
let next = 0;

async function client(): Promise<void> {
  for (let index = next++; index < REQUESTS; index = next++) {
    if (index === REQUESTS >> 1) process.kill(childrenOf(pid)[0]!, 'SIGKILL');
    if (index % 10 === 0) {
      const fifth = fifths[Math.floor((5 * index) / REQUESTS)]!;
      fifth.server.push(residentMb(pid));
      fifth.children.push(childrenOf(pid).reduce((sum, child) => sum + residentMb(child), 0));
    }
    const probe = index % BAD_ONE_IN === 7 ? BAD[Math.floor(index / BAD_ONE_IN) % BAD.length]! : good[index % CARDS]!;
    const start = performance.now();
    const outcome = await send(url, probe).catch((error: Error) => (console.error(error), 'wrong'));
    latencies.push(performance.now() - start);
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
}

const start = performance.now();
await Promise.all(Array.from({ length: CLIENTS }, client));
const seconds = (performance.now() - start) / 1000;
const metrics = await (await fetch(`${url}/metrics`)).text();
const replaced = /^skewbox_processes_replaced_total (\d+)/m.exec(metrics)![1]!;
server.kill('SIGTERM');
const [status] = (await once(server, 'exit')) as [number | null];

latencies.sort((a, b) => a - b);
printTable(['Answer', ...Object.keys(counts)], [['Requests', ...Object.values(counts).map(String)]]);
printTable(
  ['Requests a second', 'Median ms', '99th percentile ms', 'Children replaced'],
  [[REQUESTS / seconds, median(latencies), latencies[Math.floor(REQUESTS * 0.99)]!, replaced]],
);
printTable(
  ['Median resident MB, by fifth of the run', '1', '2', '3', '4', '5'],
  (['server', 'children'] as const).map((who) => [who, ...fifths.map((fifth) => median(fifth[who]))]),
);

const totals = fifths.map((fifth) => median(fifth.server) + median(fifth.children));
const faults = [
  counts['wrong']! > 0 && 'Some answers were wrong.',
  (counts['503'] ?? 0) > 1 && 'The killed child failed more than its own request.',
  totals[4]! > totals[1]! * MOST_GROWTH && 'Memory grew.',
  status !== 0 && 'The server did not stop cleanly.',
].filter(Boolean);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
