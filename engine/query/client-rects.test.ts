import { expect, test } from 'vitest';
import { rectsOf } from '../../reftests/testing.ts';

test('an inline box covers the blocks in it', async () => {
  const { a } = await rectsOf('<my-card id="a"><b><div style="width: 50px; height: 30px"></div></b></my-card>');
  expect(a).toEqual([0, 0, 800, 30]);
});

test('an inline host covers the blocks of its shadow tree', async () => {
  const { a } = await rectsOf(
    '<span id="a"><template shadowrootmode="open"><div style="height: 30px"></div></template></span>',
  );
  expect(a![3]).toBe(30);
});
