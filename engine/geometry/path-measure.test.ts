import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BROWSER_TOLERANCE, PathMeasure } from './path-measure.ts';
import { flattenPath, type Path } from './path.ts';

const coordinate = fc.integer({ min: -200, max: 200 });
const point = fc.record({ x: coordinate, y: coordinate });

test('a curve is as long as many chords of it, and no longer at the tolerance of browsers', () => {
  const check = fc.property(point, point, point, point, (from, control1, control2, to) => {
    const path: Path = [
      { kind: 'move', to: from },
      { kind: 'curve', control1, control2, to },
    ];
    const points = flattenPath(path, 512)[0]!;
    const chords = points
      .slice(1)
      .reduce((sum, { x, y }, i) => sum + Math.hypot(x - points[i]!.x, y - points[i]!.y), 0);
    const measure = new PathMeasure(path);
    expect(measure.length).toBeCloseTo(chords, 1);
    expect(measure.at(measure.length)!.x).toBeCloseTo(to.x);
    expect(new PathMeasure(path, BROWSER_TOLERANCE).length).toBeLessThanOrEqual(measure.length + 1e-9);
  });
  fc.assert(check, { seed: 1, numRuns: 30 });
});
