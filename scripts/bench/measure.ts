export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** How many milliseconds `task` takes, and its result. */
export async function timed<T>(task: () => T | Promise<T>): Promise<[ms: number, result: T]> {
  const start = performance.now();
  const result = await task();
  return [performance.now() - start, result];
}

/** The `number`th order of `count` things. Consecutive numbers go through all the orders. */
function permutation(count: number, number: number): number[] {
  const order: number[] = [];
  for (let next = 0; next < count; next++) {
    order.splice(number % (next + 1), 0, next);
    number = Math.floor(number / (next + 1));
  }
  return order;
}

/** What one run of a task takes, in milliseconds. */
export interface Cost {
  /** The median. */
  readonly ms: number;
  /** The mean, over all the threads of this process. Other programs disturb it far less. */
  readonly cpuMs: number;
}

function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * The cost of each task. They take turns, so that a slow moment of the machine hits them all alike, and in every
 * order, since whoever follows a browser shares the cores with it for a while.
 */
export async function race(
  tasks: readonly ((run: number) => unknown)[],
  runs: number,
  warmUps: number,
): Promise<Cost[]> {
  const costs = tasks.map(() => ({ times: [] as number[], cpuMs: 0 }));
  for (let run = 0; run < warmUps + runs; run++) {
    for (const index of permutation(tasks.length, run)) {
      const start = cpuTime();
      const [ms] = await timed(() => tasks[index]!(run));
      if (run < warmUps) continue;
      costs[index]!.times.push(ms);
      costs[index]!.cpuMs += (cpuTime() - start) / runs;
    }
  }
  return costs.map(({ times, cpuMs }) => ({ ms: median(times), cpuMs }));
}

function decimalsFor(value: number): number {
  if (value < 3) return 2;
  return value < 100 ? 1 : 0;
}

/** As Markdown, ready for the manual. */
export function printTable(head: readonly string[], rows: readonly (readonly (string | number)[])[]): void {
  const cell = (value: string | number): string =>
    typeof value === 'string' ? value : value.toFixed(decimalsFor(value)).replace('NaN', '');
  const lines = [head, head.map(() => '---'), ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`);
  console.log(`${lines.join('\n')}\n`);
}
