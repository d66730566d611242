import { expect, test } from 'vitest';
import { pixelsOf } from '../../reftests/testing.ts';

const SIZE = { width: 400, height: 20 };
const HALF = 'position: fixed; inset: -400px 200px -400px -400px';

// Three boxes of 1.88 deviations spread an edge over 2.82 of them each way, and leave a sixth at 0.94.
test.each([0, 2, 5, 7])('a wide blur is as wide as in a browser, and centred on an edge at %d', async (shift) => {
  for (const style of ['background: #000; filter: blur(50px)', 'box-shadow: 0 0 100px #000']) {
    const { at } = await pixelsOf(`<div style="${HALF}; translate: ${shift}px; ${style}"></div>`, SIZE);
    const ink = (x: number): number => 255 - at(200 + shift + x, 10)[0];
    expect(Math.abs(ink(0) - 255 / 2)).toBeLessThan(4);
    expect(Math.abs(ink(46) - 255 / 6)).toBeLessThan(3);
    expect(ink(160)).toBe(0);
  }
});

test('a widely blurred shape keeps its opacity, its clip path and its transform', async () => {
  const effects = 'filter: blur(20px); opacity: .5; clip-path: inset(0 100px 0 0); translate: 50px';
  const { at } = await pixelsOf(`<div style="${HALF}; background: #000; ${effects}"></div>`, SIZE);
  expect([Math.round(at(145, 10)[0] / 8), at(155, 10)[0]]).toEqual([16, 255]);
});
