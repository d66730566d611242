import { expect, test } from 'vitest';
import { pixelsOf } from '../../reftests/testing.ts';

test.each([
  ['spec', 'transform: translateZ(1px)', false],
  ['browser', 'transform: translateZ(1px)', true],
  ['browser', 'will-change: transform', true],
  ['browser', 'transform: translate(1px)', false],
  ['browser', 'position: relative', false],
] as const)('under %s, a box with %s on a hidden back shows: %s', async (compat, style, shows) => {
  const card = 'background: red; padding: 20px; transform: rotateY(180deg); backface-visibility: hidden';
  const html = `<div style="${card}"><div style="opacity: .9999"><div style="height: 20px; background: black; ${style}">`;
  const pixels = await pixelsOf(html, { compat });
  expect([pixels.at(10, 10)[1], pixels.at(100, 30)[1]]).toEqual([255, shows ? 0 : 255]);
});
