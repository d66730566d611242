import type { Element } from '../../dom/nodes.ts';
import { PathMeasure } from '../../geometry/path-measure.ts';
import { headingOf } from '../../geometry/path.ts';
import { lerpPoints, ORIGIN, type Point } from '../../geometry/rect.ts';
import { lerp } from '../../geometry/scalar.ts';
import { parseNumberList, parsePathData } from '../../syntax/path-data.ts';
import type { TransformList } from '../../transform/functions.ts';
import { findSegment, sampleAnimation, type Domain } from './function.ts';
import type { SmilPosition } from './schedule.ts';

const POINTS = {
  parse(text: string): Point | undefined {
    const { numbers, isValid } = parseNumberList(text);
    return isValid && numbers.length === 2 ? { x: numbers[0]!, y: numbers[1]! } : undefined;
  },
  interpolate: lerpPoints,
  sum: (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y }),
  distance: (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y),
} satisfies Domain<Point>;

/** A point, and the direction of travel there in degrees. */
interface Place extends Point {
  readonly angle: number;
}

function placeOnPath({ animation, progress, iteration }: SmilPosition, data: string): Place | undefined {
  const { keyPoints, keyTimes, calcMode } = animation;
  // Key points set the pace themselves.
  const pacing = keyPoints && calcMode === 'paced' ? { ...animation, calcMode: 'linear' as const } : animation;
  const key =
    keyPoints || keyTimes?.length === 2 || calcMode === 'spline'
      ? findSegment(pacing, keyPoints ?? [0, 1], { interpolate: lerp }, progress)
      : { from: 0, to: 1, progress };
  const measure = new PathMeasure(parsePathData(data).path);
  const place = key && measure.at(Math.min(1, lerp(key.from, key.to, key.progress)) * measure.length);
  if (!place || !animation.isCumulative) return place;
  return { ...place, ...POINTS.sum(place, lerpPoints(ORIGIN, measure.at(measure.length)!, iteration)) };
}

function placeAmongValues(position: SmilPosition): Place | undefined {
  const sample = sampleAnimation(position, POINTS, ORIGIN);
  return sample && { ...sample.value, angle: headingOf(sample.from, sample.to) };
}

/** `rotate` is an angle, or follows the direction of travel. */
function rotationAt({ angle }: Place, { attributes }: Element): number {
  const rotate = attributes.get('rotate')?.trim();
  if (rotate === 'auto') return angle;
  return rotate === 'auto-reverse' ? angle + 180 : Number(rotate) || 0;
}

/** `<animateMotion>`: the transform that goes in front of the element's own. */
export function sampleMotion(position: SmilPosition, underlying: TransformList): TransformList {
  const { path, element, isAdditive, form } = position.animation;
  const place = path === undefined ? placeAmongValues(position) : placeOnPath(position, path);
  if (!place) return underlying;
  return [
    ...(isAdditive || form === 'by' ? underlying : []),
    { name: 'translate', args: [place.x, place.y] },
    { name: 'rotate', args: [rotationAt(place, element)] },
  ];
}
