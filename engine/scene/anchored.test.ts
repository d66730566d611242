import { expect, test } from 'vitest';
import { pixelsOf } from '../../reftests/testing.ts';

test.each([
  ['visible', [255, 0, 0, 255]],
  ['hidden', [255, 255, 255, 255]],
])('a fixed box in one whose anchor is %s shows only if that does', async (visibility, color) => {
  const { at } = await pixelsOf(`<p style="anchor-name: --a; visibility: ${visibility}">a</p>
    <div style="position: absolute; position-anchor: --a; top: anchor(bottom); position-visibility: anchors-visible">
      <div style="position: fixed; inset: 0; background: red"></div>
    </div>`);
  expect(at(60, 60)).toEqual(color);
});
