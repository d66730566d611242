import { expect, test } from 'vitest';
import { looksSame, pixelsOf } from '../../../reftests/testing.ts';

const box = (style: string): string => `
  <div style="position: absolute; left: 70px; top: 70px; width: 50px; height: 40px; overflow: hidden; ${style}">
    <div style="width: 20px; height: 90px; translate: 5px 10px; background: blue; opacity: .6"></div>
  </div>`;

test.each([
  ['below 10px', 'translate: 0 50px; scale: 1 -1'],
  ['above', 'translate: 0 -40px; scale: 1 -1'],
  ['left 10%', 'translate: -55px; scale: -1 1'],
  ['right', 'translate: 50px; scale: -1 1'],
])('a reflection %s is a mirrored copy', async (value, transform) => {
  expect(await looksSame(box(`-webkit-box-reflect: ${value}`), box(transform) + box(''))).toBe(true);
});

test('the mask is mirrored with the box', async () => {
  const picture = await pixelsOf(
    box('background: red; -webkit-box-reflect: below 0 linear-gradient(#0000 50%, #000 0)'),
  );
  expect(picture.at(110, 115)).toEqual([255, 0, 0, 255]);
  expect(picture.at(110, 145)).toEqual([255, 255, 255, 255]);
});

test('reflections that double each other again and again are refused', async () => {
  const html = '<div style="-webkit-box-reflect: below; background: red">a'.repeat(40);
  await expect(pixelsOf(html, { limits: { nodes: 5000 } })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
});
