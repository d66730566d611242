import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distributeAuto, distributeFixed, type Measure } from './column-widths.ts';
import { sumOf } from './share.ts';

const column: fc.Arbitrary<Measure> = fc
  .record({
    min: fc.nat(100),
    extra: fc.nat(100),
    percent: fc.option(fc.nat(20), { nil: undefined }),
    isConstrained: fc.boolean(),
  })
  .map(({ extra, ...measure }) => ({ ...measure, max: measure.min + extra, percentInset: 0 }));
const columns = fc.array(column, { minLength: 1, maxLength: 5 });

test('automatic widths fill the table exactly, and none is below its minimum', () => {
  const holds = fc.property(columns, fc.nat(1000), (measures, target) => {
    const widths = distributeAuto(measures, target);
    expect(sumOf(widths)).toBe(Math.max(target, sumOf(measures.map(({ min }) => min))));
    for (const [index, width] of widths.entries()) expect(width).toBeGreaterThanOrEqual(measures[index]!.min);
  });
  fc.assert(holds, { seed: 1 });
});

test('fixed widths fill the table exactly', () => {
  const holds = fc.property(columns, fc.nat(1000), (measures, target) => {
    expect(sumOf(distributeFixed(measures, target))).toBe(target);
  });
  fc.assert(holds, { seed: 1 });
});
