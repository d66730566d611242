import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IDENTITY } from '../geometry/matrix.ts';
import { rect } from '../geometry/rect.ts';
import { BLACK, WHITE } from '../syntax/color.ts';
import type { GradientBrush } from './brush.ts';
import { padded } from './spread.ts';

function ramp(spread: GradientBrush['spread'], from: number, length: number): GradientBrush {
  const geometry = { kind: 'linear', from: { x: from, y: 0 }, to: { x: from + length, y: 0 } } as const;
  const stops = [BLACK, WHITE].map((color, offset) => ({ offset, color }));
  return { kind: 'gradient', geometry, stops, spread, matrix: IDENTITY };
}

test('a padded gradient has the colour of the repeated or reflected one, anywhere in the bounds', () => {
  const spreads = fc.constantFrom('repeat', 'reflect');
  const [starts, lengths] = [fc.integer({ min: -1e6, max: 1e6 }), fc.integer({ min: 1, max: 300 })];
  const property = fc.property(spreads, starts, lengths, fc.nat(99), (spread, start, length, pixel) => {
    const { geometry, stops } = padded(ramp(spread, start, length), rect(0, 0, 100, 100), 1);
    if (geometry.kind !== 'linear') throw new Error('the kind of gradient changed');
    const offset = (pixel + 0.5 - geometry.from.x) / (geometry.to.x - geometry.from.x);
    const next = stops.findIndex((stop) => stop.offset > offset);
    const [a, b] = [stops[next - 1]!, stops[next]!];
    const grey = a.color.r + ((b.color.r - a.color.r) * (offset - a.offset)) / (b.offset - a.offset);

    const t = (pixel + 0.5 - start) / length;
    const isMirrored = spread === 'reflect' && Math.floor(t) % 2 !== 0;
    expect(grey).toBeCloseTo(255 * (isMirrored ? Math.ceil(t) - t : t - Math.floor(t)), 2);
  });
  fc.assert(property, { seed: 1 });
});
