import { expect, test } from 'vitest';
import { loadScene } from '../../reftests/testing.ts';

test("a scroll container's end padding follows its content", async () => {
  const page = await loadScene(
    '<div id="a" style="overflow: auto; height: 20px; padding: 7px"><div style="height: 100px"></div></div>',
  );
  expect(page.querySelector('#a').scrollHeight).toBe(114);
});

test('a box that is fixed to the viewport adds nothing to its overflow', async () => {
  const page = await loadScene('<div style="position: fixed; top: 900px; width: 9px; height: 9px"></div>');
  expect(page.querySelector(':root').scrollHeight).toBe(600);
});

test.each([
  ['overflow-y: scroll', 'overflow-x'],
  ['overflow-x: scroll', 'overflow-y'],
])('with %s, a visible %s computes to auto', async (style, other) => {
  const page = await loadScene(`<p style="${style}">`);
  expect(page.getComputedStyle(page.querySelector('p')).getPropertyValue(other)).toBe('auto');
});
