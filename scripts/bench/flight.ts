import { chosen, DOCUMENTS } from './documents.ts';
import { geometricMean, printTable, race } from './measure.ts';
import { skewbox } from './peers.ts';

const PICTURES = 48;
const IN_FLIGHT = 8;

/** Pictures a second from `render` with no pool: one call at a time, and eight in flight. */
export async function reportFlight(...names: string[]): Promise<void> {
  const rows: [string, number, number, number][] = [];
  for (const [name, document] of chosen(DOCUMENTS, names)) {
    const tasks = [1, IN_FLIGHT].map((callers) => (run: number) => {
      let next = 0;
      const call = async (): Promise<void> => {
        while (next < PICTURES) await skewbox(document.html(run * PICTURES + next++), document);
      };
      return Promise.all(Array.from({ length: callers }, call));
    });
    const [one, many] = (await race(tasks, 3, 2)).map(({ ms }) => (PICTURES * 1000) / ms);
    rows.push([name, one!, many!, many! / one!]);
  }
  const mean = ['Geometric mean', '', '', geometricMean(rows.map((row) => row[3]))];
  printTable(['Pictures a second', 'One at a time', `${IN_FLIGHT} in flight`, 'Ratio'], [...rows, mean]);
}
