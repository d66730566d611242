import { expect, test } from 'vitest';
import { resolvedValueOf, pixelsOf } from '../../../reftests/testing.ts';

function computed(style: string, name: string, sheet: string = ''): Promise<string> {
  return resolvedValueOf(`<style>${sheet}</style><p style="${style}">`, name, { time: 500 });
}

test.each([
  ['filter', 'blur() grayscale(200%) hue-rotate(0.5turn)', 'blur(0px) grayscale(1) hue-rotate(180deg)'],
  ['filter', 'drop-shadow(1px 2px red) url(#a)', 'drop-shadow(rgb(255, 0, 0) 1px 2px 0px) url("#a")'],
  ['filter', 'blur(-1px)', 'none'],
  ['filter', 'blur(10%)', 'none'],
  ['clip', 'rect(1px 2px auto 4px)', 'rect(1px, 2px, auto, 4px)'],
  ['clip', 'rect(1px, 2px 3px, 4px)', 'auto'],
  ['clip-path', 'content-box circle(at left top)', 'circle(at 0% 0%) content-box'],
  ['clip-path', 'inset(1px 2px 1px 2px round 3px / 4px)', 'inset(1px 2px round 3px / 4px)'],
  ['clip-path', 'xywh(0px 10% 50% 50%)', 'inset(10% 50% 40% 0px)'],
  ['clip-path', 'polygon(evenodd, 0 0, 1px 100%)', 'polygon(evenodd, 0px 0px, 1px 100%)'],
  ['clip-path', 'ellipse(1px)', 'none'],
  ['overflow-clip-margin', '2px content-box', 'content-box 2px'],
])('%s: %s computes to %s', async (name, value, expected) => {
  expect(await computed(`${name}: ${value}`, name)).toBe(expected);
});

test.each([
  ['filter', 'none', 'blur(4px) brightness(3)', 'blur(2px) brightness(2)'],
  ['filter', 'sepia(1)', 'blur(4px)', 'blur(4px)'],
  ['clip', 'rect(0, 10px, auto, 0)', 'rect(10px, 20px, auto, 0)', 'rect(5px, 15px, auto, 0px)'],
  ['clip-path', 'circle(10px at 0 0)', 'circle(20px at 10px 0)', 'circle(15px at 5px 0px)'],
  ['clip-path', "path('M0 0H10')", "path('M0 0L20 10')", 'path("M 0 0 L 15 5")'],
])('%s is halfway from %s to %s at %s', async (name, from, to, expected) => {
  const sheet = `@keyframes k { from { ${name}: ${from} } to { ${name}: ${to} } }`;
  expect(await computed('animation: k 1s linear', name, sheet)).toBe(expected);
});

test('one box in the mask shorthand is both origin and clip', async () => {
  const style = '-webkit-mask: url(#a) content-box, none';
  expect(await computed(style, 'mask-clip')).toBe('content-box, border-box');
});

test('view-transition-name makes a stacking context', async () => {
  const child = '<div style="position: relative; z-index: -1; height: 9px; background: lime"></div>';
  const { at } = await pixelsOf(`<div style="view-transition-name: card; background: red">${child}</div>`);
  expect(at(4, 4)).toEqual([0, 255, 0, 255]);
});
