import { expect, test } from 'vitest';
import { pixelsOf } from '../../reftests/testing.ts';

test('the content of a pattern can be in units of the bounding box', async () => {
  const tile =
    '<pattern id="p" width="1" height="1" patternContentUnits="objectBoundingBox"><rect width=".5" height="1" fill="blue"/></pattern>';
  const picture = await pixelsOf(`<svg>${tile}<rect width="100" height="100" fill="url(#p)"/></svg>`);
  expect([picture.at(40, 50), picture.at(60, 50)]).toEqual([
    [0, 0, 255, 255],
    [255, 255, 255, 255],
  ]);
});
