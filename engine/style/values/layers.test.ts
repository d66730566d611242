import { expect, test } from 'vitest';
import { resolvedValueOf } from '../../../reftests/testing.ts';

test.each([
  ['background: no-repeat 1px 2px / cover, content-box red', 'background-size', 'cover, auto'],
  ['background: no-repeat 1px 2px / cover, content-box red', 'background-clip', 'border-box, content-box'],
  ['background: none, red', 'background-color', 'rgb(255, 0, 0)'],
  ['background: red, none', 'background-color', 'rgba(0, 0, 0, 0)'],
  ['mask: luminance padding-box no-clip right, none', 'mask-clip', 'no-clip, border-box'],
  ['mask-position: bottom, 1px', '-webkit-mask-position-y', '100%, 50%'],
])('%s gives %s: %s', async (declaration, name, expected) => {
  expect(await resolvedValueOf(`<p style="${declaration}">`, name)).toBe(expected);
});

test('border-area in the shorthand also puts the image in the border box', async () => {
  expect(await resolvedValueOf('<p style="background: border-area">', 'background-origin')).toBe('border-box');
});
