import { PLAIN_STROKE, solid, type StrokeStyle } from '../../display/brush.ts';
import type { Recorder } from '../../display/recorder.ts';
import { contourPolygon } from '../../geometry/contour.ts';
import { PathMeasure } from '../../geometry/path-measure.ts';
import { polygonPath, polylinePath } from '../../geometry/path.ts';
import { insetShape } from '../../geometry/radii.ts';
import { scaleEdges, SIDES, type Point } from '../../geometry/rect.ts';
import { pathShape, ringShape, type RectShape } from '../../geometry/shape.ts';
import type { Color } from '../../syntax/color.ts';
import type { BorderArea } from './border.ts';

// CSS leaves the spacing of dots and dashes to the browser. This is Chromium's.

interface DashedLine {
  readonly style: 'dashed' | 'dotted';
  readonly color: Color;
}

/** Dots up to this width are square. */
const WIDEST_SQUARE_DOT = 3;

export function paintDashes(ring: BorderArea, sides: readonly number[], line: DashedLine, outer: Recorder): void {
  const recorder = ring.outer.radii ? outer.clipped(ringShape(ring.outer, ring.inner)) : outer;
  if (ring.inner.radii) return paintAlongCurve(ring, sides, line, recorder);
  if (line.color.a === 1 || sides.length === 1) {
    for (const side of sides) paintAlongSide(ring, side, line, recorder);
    return;
  }
  // Neighbours overlap at their corner, which must not come out darker.
  const opaque = { ...line, color: { ...line.color, a: 1 } };
  recorder.group({ opacity: line.color.a }, (inner) => paintDashes(ring, sides, opaque, inner));
}

function paintAlongSide(
  { outer, widths }: BorderArea,
  side: number,
  { style, color }: DashedLine,
  recorder: Recorder,
): void {
  const { x, y, width, height } = outer.rect;
  const thickness = widths[SIDES[side]!];
  const isHorizontal = side % 2 === 0;
  const length = isHorizontal ? width : height;
  const across = side === 0 || side === 3 ? thickness / 2 : (isHorizontal ? height : width) - thickness / 2;
  const at = (along: number): Point =>
    isHorizontal ? { x: x + along, y: y + across } : { x: x + across, y: y + along };
  const stroke = strokeOf(style, thickness, length, false);
  const stretches = style === 'dotted' ? dottedStretches(thickness, length) : [[0, length]];
  const shape = pathShape(stretches.flatMap((ends) => polylinePath(ends.map(at))));
  recorder.draw({ kind: 'stroke', shape, brush: solid(color), stroke });
}

/** Where the pattern runs, so that there is a whole dot at each end. Square dots keep to whole pixels. */
function dottedStretches(width: number, length: number): number[][] {
  if (width > WIDEST_SQUARE_DOT) return [[Math.min(width, length) / 2, length - Math.min(width, length) / 2]];
  const excess = (length % (2 * width)) - width;
  if (excess === 0 || length <= 4 * width) return [[0, length]];
  const shift = excess > 0 || (excess === -width && width % 2 === 1) ? 1 : -1;
  return [
    [0, width],
    [2 * width + shift, length - width - 1],
    [length - width, length],
  ];
}

function paintAlongCurve(
  { outer, widths }: BorderArea,
  sides: readonly number[],
  { style, color }: DashedLine,
  recorder: Recorder,
): void {
  const { top, right, bottom, left } = widths;
  const shape = insetShape(outer, scaleEdges(widths, 1 / 2));
  const thickness = Math.max(...sides.map((side) => widths[SIDES[side]!]));
  const stroke = strokeOf(style, thickness, Math.floor(perimeterOf(shape)), true);
  // Dashes are drawn too wide, and take their edges from the clip, since the ring's width may vary along a curve.
  const width = stroke.cap === 'round' ? thickness : 2.2 * Math.max(top, right, bottom, left);
  recorder.draw({ kind: 'stroke', shape, brush: solid(color), stroke: { ...stroke, width } });
}

/** With Ramanujan's approximation for each quarter of an ellipse. */
function perimeterOf({ rect, radii, contour }: RectShape): number {
  if (contour) return new PathMeasure(polygonPath(contourPolygon(rect, contour))).length;
  const cutOff = ({ x, y }: Point): number =>
    x + y - (Math.PI / 4) * (3 * (x + y) - Math.sqrt((3 * x + y) * (x + 3 * y)));
  return 2 * (rect.width + rect.height) - (radii?.reduce((sum, radius) => sum + cutOff(radius), 0) ?? 0);
}

function strokeOf(style: DashedLine['style'], width: number, length: number, isClosed: boolean): StrokeStyle {
  if (style === 'dotted' && width > WIDEST_SQUARE_DOT) {
    // A little is taken off, so that rounding cannot push the last dot off the end.
    const period = length < 2 * width ? 2 * width : width + fittedGap(length, width, width, isClosed) - 0.01;
    return { ...PLAIN_STROKE, width, cap: 'round', dashes: [0, period] };
  }
  const dash = style === 'dotted' ? width : width * (width >= 3 ? 2 : 3);
  const gap = style === 'dotted' ? width : width * (width >= 3 ? 1 : 2);
  const twoDashes = 2 * dash + (isClosed ? 2 : 1) * gap;
  if (length <= 2 * dash) return { ...PLAIN_STROKE, width };
  if (length <= twoDashes) {
    return { ...PLAIN_STROKE, width, dashes: [dash, gap].map((part) => (part * length) / twoDashes) };
  }
  return { ...PLAIN_STROKE, width, dashes: [dash, style === 'dashed' ? fittedGap(length, dash, gap, isClosed) : gap] };
}

/** The gap nearest to the ideal with which a line starts and ends on a whole dash. */
function fittedGap(length: number, dash: number, ideal: number, isClosed: boolean): number {
  const count = Math.floor((isClosed ? length : length + ideal) / (dash + ideal));
  const gapWith = (dashes: number): number => (length - dashes * dash) / (isClosed ? dashes : dashes - 1);
  const [wider, narrower] = [gapWith(count), gapWith(count + 1)];
  return narrower <= 0 || Math.abs(wider - ideal) < Math.abs(narrower - ideal) ? Math.min(wider, length) : narrower;
}
