import { expect, test } from 'vitest';
import { rectsOf } from '../../../reftests/testing.ts';

/** Where each of four lines, 25px high, starts beside a float of 100x100. */
async function lineStarts(float: string, width: number = 10): Promise<number[][]> {
  const line = (id: number): string =>
    `<i id="i${id}" style="display: inline-block; width: ${width}px; height: 25px"></i><br>`;
  const lines = [0, 1, 2, 3].map(line).join('');
  const rects = await rectsOf(
    `<div style="width: 200px; font-size: 0"><div style="float: left; width: 100px; height: 100px; ${float}"></div>${lines}`,
  );
  return Object.values(rects).map(([x, y]) => [Math.round(x), y]);
}

test.each([
  ['shape-outside: polygon(0 0, 100% 100%, 0 100%)', [25, 50, 75, 100]],
  ['shape-outside: circle()', [93, 100, 100, 93]],
  ['shape-outside: margin-box; border-radius: 50%', [93, 100, 100, 93]],
  ['shape-outside: inset(0 50px 50px 0)', [50, 50, 0, 0]],
  ['shape-outside: inset(0 50px 50px 0); shape-margin: 80px', [100, 100, 100, 100]],
])('lines follow %s', async (float, expected) => {
  expect((await lineStarts(float)).map(([x]) => x)).toEqual(expected);
});

test('a line that does not fit moves down only until it does', async () => {
  expect((await lineStarts('shape-outside: polygon(0 0, 100% 0, 0 100%)', 150))[0]).toEqual([50, 50]);
});
