import { pathToFileURL } from 'node:url';
import type * as Service from '../../render/service/index.ts';
import { DOCUMENTS } from './documents.ts';
import { printTable, race } from './measure.ts';

const PICTURES = 200;
/** For its first thousand pictures a process compiles on another core, which a pool of two does not have to spare. */
const WARM_UPS = 12;

/** Pictures a second from a pool of one process and from a pool of two. */
export async function reportPool(): Promise<void> {
  // The built package, since a pool finds the script of its children there.
  const { createPool } = (await import(pathToFileURL('dist/service.js').href)) as typeof Service;
  const pools = [1, 2].map((processes) => createPool({ processes }));
  const rows: (string | number)[][] = [];
  for (const name of ['card', 'article'] as const) {
    const { width, height, html } = DOCUMENTS[name];
    const tasks = pools.map(
      (pool) => (run: number) =>
        Promise.all(
          Array.from({ length: PICTURES }, (_, i) => pool.render(html(run * PICTURES + i), { width, height })),
        ),
    );
    const [one, two] = (await race(tasks, 7, WARM_UPS)).map(({ ms }) => (PICTURES * 1000) / ms);
    rows.push([name, one!, two!, two! / one!]);
  }
  await Promise.all(pools.map((pool) => pool.close()));
  printTable(['Pictures a second', 'Pool of 1', 'Pool of 2', 'Ratio'], rows);
}
