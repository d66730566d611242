import { render } from 'skewbox';
import { expect, test } from 'vitest';
import { pixelsOf } from '../../../reftests/testing.ts';
import { dataUrl, withOrientation } from './testing.ts';

/** A JPEG of 32x16 whose top left corner is black, with an EXIF orientation. */
async function photo(orientation: number): Promise<string> {
  const corner = '<body style="margin: 0; width: 16px; height: 8px; border-top: 8px solid">';
  const jpeg = await render(corner, { width: 32, height: 16, format: 'jpeg' });
  return dataUrl(withOrientation(jpeg, orientation));
}

test.each([2, 3, 4, 5, 6, 7, 8])('image-orientation: none ignores an orientation of %i', async (orientation) => {
  const draw = async (value: number, style: string): Promise<Buffer> =>
    (await pixelsOf(`<img src="${await photo(value)}" style="display: block; ${style}">`)).bytes;
  const upright = await draw(1, '');
  expect(upright.equals(await draw(orientation, 'image-orientation: none'))).toBe(true);
  expect(upright.equals(await draw(orientation, ''))).toBe(false);
});
