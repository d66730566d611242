import { headingOf, type Path } from './path.ts';
import { lerpPoints, ORIGIN, type Point } from './rect.ts';
import { firstIndexWhere } from './search.ts';

/** How far a chord may lie from its curve in Skia, which browsers measure with. It makes curves a little shorter. */
export const BROWSER_TOLERANCE = 0.5;
const FINE_TOLERANCE = 0.001;
const MOST_HALVINGS = 8;

/** The control points of a line or of a cubic Bézier curve. */
type Curve = readonly Point[];

/** De Casteljau's construction: the parts before and after `t`. */
function split(curve: Curve, t: number): [before: Point[], after: Point[]] {
  if (curve.length === 1) return [[...curve], [...curve]];
  const [before, after] = split(
    curve.slice(1).map((point, index) => lerpPoints(curve[index]!, point, t)),
    t,
  );
  return [
    [curve[0]!, ...before],
    [...after, curve.at(-1)!],
  ];
}

/** At most how far a curve strays from its chord, along either axis. */
function bulgeOf([from, control1, control2, to]: Curve): number {
  if (!to) return 0;
  const [a, b] = [lerpPoints(from!, to, 1 / 3), lerpPoints(from!, to, 2 / 3)];
  const [x1, y1, x2, y2] = [control1!.x - a.x, control1!.y - a.y, control2!.x - b.x, control2!.y - b.y];
  const bound = Math.max(Math.abs(x1), Math.abs(y1), Math.abs(x2), Math.abs(y2));
  // For a quadratic curve, whose two control points are equally far off, the distance is known exactly.
  return Math.hypot(x1 - x2, y1 - y2) < 1e-9 ? bound * 0.75 : bound;
}

/** Distances along a path (SVG 2 §9.6), by the chords of pieces that are flat enough. A move adds nothing. */
export class PathMeasure {
  private readonly pieces: { curve: Curve; start: number; end: number }[] = [];
  private readonly tolerance: number;

  constructor(path: Path, tolerance: number = FINE_TOLERANCE) {
    this.tolerance = tolerance;
    let [first, current] = [ORIGIN, ORIGIN];
    for (const segment of path) {
      const to = segment.kind === 'close' ? first : segment.to;
      if (segment.kind === 'move') first = to;
      else this.add(segment.kind === 'curve' ? [current, segment.control1, segment.control2, to] : [current, to], 0);
      current = to;
    }
  }

  get length(): number {
    return this.pieces.at(-1)?.end ?? 0;
  }

  /** The point at a distance, and the direction of the path there in degrees. Nothing beyond its ends. */
  at(distance: number): (Point & { readonly angle: number }) | undefined {
    const { pieces } = this;
    const piece = pieces[firstIndexWhere(pieces.length, (i) => pieces[i]!.end >= distance)];
    if (!piece || distance < 0) return undefined;
    const { curve, start, end } = piece;
    const [before, after] = split(curve, (distance - start) / (end - start));
    const [behind, ahead] = [before.at(-2)!, after[1]!];
    const isCusp = behind.x === ahead.x && behind.y === ahead.y;
    return { ...after[0]!, angle: isCusp ? headingOf(curve[0]!, curve.at(-1)!) : headingOf(behind, ahead) };
  }

  private add(curve: Curve, halvings: number): void {
    if (halvings < MOST_HALVINGS && bulgeOf(curve) > this.tolerance) {
      for (const half of split(curve, 0.5)) this.add(half, halvings + 1);
      return;
    }
    const [from, to, start] = [curve[0]!, curve.at(-1)!, this.length];
    const end = start + Math.hypot(to.x - from.x, to.y - from.y);
    // A piece that is only a rounding error long points anywhere.
    if (end > start + 1e-12 * start) this.pieces.push({ curve, start, end });
  }
}
