import { flattenPath, headingOf, type Path } from './path.ts';
import { lerpPoints, type Point } from './rect.ts';
import { firstIndexWhere } from './search.ts';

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
    const { lines } = this;
    const line = lines[firstIndexWhere(lines.length, (i) => lines[i]!.end >= distance)];
    if (!line || distance < 0) return undefined;
    const { from, to, start, end } = line;
    const progress = (distance - start) / (end - start);
    const angle = headingOf(from, to);
    return { ...lerpPoints(from, to, progress), angle };
  }
}
