import { flattenPath } from '../../geometry/path.ts';
import type { Point } from '../../geometry/rect.ts';
import { lerp, toDegrees } from '../../geometry/scalar.ts';
import { parseNumberList, parsePathData } from '../../syntax/path-data.ts';
import type { TransformList } from '../../transform/functions.ts';
import { findSegment, sampleAnimation, type Domain } from './function.ts';
import type { SmilPosition } from './schedule.ts';

const ORIGIN: Point = { x: 0, y: 0 };

const POINTS = {
  parse(text: string): Point | undefined {
    const { numbers, isValid } = parseNumberList(text);
    return isValid && numbers.length === 2 ? { x: numbers[0]!, y: numbers[1]! } : undefined;
  },
  interpolate: (a: Point, b: Point, progress: number): Point => ({
    x: lerp(a.x, b.x, progress),
    y: lerp(a.y, b.y, progress),
  }),
  sum: (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y }),
  distance: (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y),
} satisfies Domain<Point>;

/** A point, and the piece of the way that it lies on. */
interface Place {
  readonly value: Point;
  readonly from: Point;
  readonly to: Point;
}

/** The place at a fraction of the length of some polylines. Moving between them takes no time. */
function placeAlong(polylines: readonly Point[][], fraction: number): Place | undefined {
  const edges = polylines
    .flatMap((points) =>
      points.slice(1).map((to, index) => ({ from: points[index]!, to, length: POINTS.distance(points[index]!, to) })),
    )
    .filter(({ length }) => length > 0);
  let remaining = fraction * edges.reduce((sum, { length }) => sum + length, 0);
  for (const edge of edges) {
    if (remaining <= edge.length || edge === edges.at(-1))
      return { ...edge, value: POINTS.interpolate(edge.from, edge.to, remaining / edge.length) };
    remaining -= edge.length;
  }
  return undefined;
}

function placeOnPath({ animation, progress, iteration }: SmilPosition, data: string): Place | undefined {
  const { keyPoints, keyTimes, calcMode } = animation;
  // Key points set the pace themselves.
  const pacing = keyPoints && calcMode === 'paced' ? { ...animation, calcMode: 'linear' as const } : animation;
  const key =
    keyPoints || keyTimes?.length === 2 || calcMode === 'spline'
      ? findSegment(pacing, keyPoints ?? [0, 1], { interpolate: lerp }, progress)
      : { from: 0, to: 1, progress };
  const polylines = flattenPath(parsePathData(data).path, 128);
  const place = key && placeAlong(polylines, lerp(key.from, key.to, key.progress));
  if (!place || !animation.isCumulative) return place;
  return {
    ...place,
    value: POINTS.sum(place.value, POINTS.interpolate(ORIGIN, placeAlong(polylines, 1)!.value, iteration)),
  };
}

/** `<animateMotion>`: the transform that goes in front of the element's own. */
export function sampleMotion(position: SmilPosition, underlying: TransformList): TransformList {
  const { path, element, isAdditive, form } = position.animation;
  const place = path === undefined ? sampleAnimation(position, POINTS, ORIGIN) : placeOnPath(position, path);
  if (!place) return underlying;
  const { value, from, to } = place;
  const rotate = element.attributes.get('rotate')?.trim() ?? '0';
  const heading = toDegrees(Math.atan2(to.y - from.y, to.x - from.x));
  const angle = rotate === 'auto' ? heading : rotate === 'auto-reverse' ? heading + 180 : Number(rotate) || 0;
  return [
    ...(isAdditive || form === 'by' ? underlying : []),
    { name: 'translate', args: [value.x, value.y] },
    { name: 'rotate', args: [angle] },
  ];
}
