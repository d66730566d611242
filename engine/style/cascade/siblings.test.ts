import { expect, test } from 'vitest';
import { rectsOf } from '../../../reftests/testing.ts';

test('siblings that match the same rule each get their own sibling-index()', async () => {
  const css = 'p { --i: sibling-index(); width: calc(var(--i) * 10px); height: calc(sibling-count() * 1px) }';
  const rects = await rectsOf(`<style>${css}</style><div><p id="a"></p> <p id="b"></p> <p id="c"></p></div>`);
  expect(Object.values(rects).map((box) => box.slice(2))).toEqual([
    [10, 3],
    [20, 3],
    [30, 3],
  ]);
});
