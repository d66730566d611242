import { flattenPath, type Path } from '../geometry/path.ts';
import type { Point } from '../geometry/rect.ts';
import { lerp, toDegrees } from '../geometry/scalar.ts';

const STEPS_PER_CURVE = 128;

/** Distances along a path (SVG 2 §9.6). A move adds nothing. */
export class PathMeasure {
  readonly length: number = 0;
  private readonly lines: { from: Point; to: Point; start: number; end: number }[] = [];

  constructor(path: Path) {
    for (const points of flattenPath(path, STEPS_PER_CURVE)) {
      for (let index = 1; index < points.length; index++) {
        const [from, to] = [points[index - 1]!, points[index]!];
        const start = this.length;
        this.length += Math.hypot(to.x - from.x, to.y - from.y);
        if (this.length > start) this.lines.push({ from, to, start, end: this.length });
      }
    }
  }

  /** The point at a distance, and the direction of the path there in degrees. Nothing beyond its ends. */
  at(distance: number): (Point & { readonly angle: number }) | undefined {
    let [low, high] = [0, this.lines.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.lines[middle]!.end < distance) low = middle + 1;
      else high = middle;
    }
    const line = this.lines[low];
    if (!line || distance < 0) return undefined;
    const { from, to, start, end } = line;
    const progress = (distance - start) / (end - start);
    const angle = toDegrees(Math.atan2(to.y - from.y, to.x - from.x));
    return { x: lerp(from.x, to.x, progress), y: lerp(from.y, to.y, progress), angle };
  }
}
