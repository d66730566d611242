import { expect, test } from 'vitest';
import { rectsOf } from '../../reftests/testing.ts';

test('a table cell in a <foreignObject> gets a table around it', async () => {
  const cell = '<div id="a" style="display: table-cell"><div style="width: 30px; height: 10px"></div></div>';
  expect((await rectsOf(`<svg><foreignObject width="100" height="50">${cell}`)).a).toEqual([0, 0, 30, 10]);
});
