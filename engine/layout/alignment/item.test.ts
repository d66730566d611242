import { afterEach, expect, test, vi } from 'vitest';
import { rectsOf } from '../../../reftests/testing.ts';
import { flexContext } from '../flex/flex.ts';
import { gridContext } from '../grid/grid.ts';

afterEach(() => vi.restoreAllMocks());

/** How often flex and grid containers are measured or laid out, not counting answers from the cache. */
async function countMeasurements(html: string): Promise<number> {
  const spies = [flexContext, gridContext].flatMap((inside) => [
    vi.spyOn(inside, 'layout'),
    vi.spyOn(inside, 'contentSizes'),
  ]);
  await rectsOf(html);
  return spies.reduce((sum, spy) => sum + spy.mock.calls.length, 0);
}

const DEPTH = 100;
const ROW = 'display: flex';
const COLUMN = 'display: flex; flex-direction: column';
const GRID = 'display: grid';

function nest(styles: readonly string[]): string {
  const opening = Array.from({ length: DEPTH }, (_, i) => `<div style="padding: 1px; ${styles[i % styles.length]}">`);
  return `${opening.join('')}<p id="leaf" style="width: 10px; height: 10px">`;
}

test.each([
  ['rows', [ROW]],
  ['columns', [COLUMN]],
  ['rows and columns', [`${ROW}; flex: 1`, `${COLUMN}; flex: 1`]],
  ['wrapping and centred lines', [`${ROW}; flex-wrap: wrap; align-items: baseline`, `${COLUMN}; align-items: center`]],
  ['grids', [GRID]],
  ['subgrids', [`${GRID}; grid-template-columns: subgrid`]],
  ['flex and grid containers', [ROW, GRID, COLUMN, `${GRID}; grid: 1fr / auto 1fr`]],
])('100 nested %s are measured a few times each', async (_name, styles) => {
  const count = await countMeasurements(nest(styles));
  expect(count).toBeGreaterThanOrEqual(DEPTH);
  expect(count).toBeLessThanOrEqual(6 * DEPTH);
});

test('percentage heights at every level cost at most one more layout for each ancestor', async () => {
  const count = await countMeasurements(nest([`${ROW}; height: 100%`, `${COLUMN}; min-height: 50%`]));
  expect(count).toBeLessThanOrEqual(DEPTH * DEPTH);
});

test('an item whose size is given is laid out once and never measured', async () => {
  const item = `<div style="${ROW}; height: 10px"></div>`;
  expect(await countMeasurements(`<div id="list" style="${COLUMN}">${item.repeat(50)}</div>`)).toBe(51);
});
