import { IDENTITY, type Matrix } from '../geometry/matrix.ts';
import { pointOnCurve, type Path } from '../geometry/path.ts';
import { mapRect } from '../geometry/projection.ts';
import { boundsOfPoints, EMPTY_RECT, inflateRect, rect, union, type Point, type Rect } from '../geometry/rect.ts';
import type { GroupContent, SvgNode } from './nodes.ts';
import { strokePolygons, strokeWidthOf } from './stroke.ts';

/** A node whose transform is not yet known: that may depend on these boxes. */
type Untransformed = Pick<SvgNode, 'style' | 'content' | 'viewport'>;

/** The tightest rectangle around a path: control points do not count. */
export function pathBounds(path: Path): Rect | undefined {
  const points: Point[] = [];
  let start: Point | undefined;
  let current = start;
  for (const segment of path) {
    if (segment.kind === 'move') start = segment.to;
    else if (segment.kind !== 'close' && current) {
      points.push(segment.to);
      if (current === start) points.push(start);
      if (segment.kind === 'curve') addExtremes(current, segment.control1, segment.control2, segment.to, points);
    } else if (start) points.push(start);
    current = segment.kind === 'close' ? start : segment.to;
  }
  return start && boundsOfPoints(points.length > 0 ? points : [start]);
}

/** The points at which a curve turns back along an axis: the roots of its derivative. */
function addExtremes(p0: Point, p1: Point, p2: Point, p3: Point, points: Point[]): void {
  for (const axis of ['x', 'y'] as const) {
    const a = p3[axis] - p0[axis] + 3 * (p1[axis] - p2[axis]);
    const b = 2 * (p0[axis] - 2 * p1[axis] + p2[axis]);
    const c = p1[axis] - p0[axis];
    // This form of the quadratic formula stays exact where `a` is next to nothing.
    const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
    for (const t of [q / a, c / q]) if (t > 0 && t < 1) points.push(pointOnCurve(p0, p1, p2, p3, t));
  }
}

function unionOfChildren(children: readonly SvgNode[], boxOf: (node: SvgNode) => Rect | undefined): Rect | undefined {
  let bounds: Rect | undefined;
  for (const child of children) {
    const box = child.content.kind === 'shape' && child.content.path.length === 0 ? undefined : boxOf(child);
    if (box) bounds = union(bounds, child.toParent === IDENTITY ? box : mapRect(child.toParent, box));
  }
  return bounds;
}

export function groupOf(children: readonly SvgNode[], placement: Matrix = IDENTITY, clip?: Rect): GroupContent {
  const objectBox = unionOfChildren(children, (child) => child.content.objectBox);
  return { kind: 'group', objectBox, children, placement, clip };
}

/** The stroke bounding box (SVG 2 §8.10). Few elements ask for it, so it is not kept. */
export function strokeBoxOf({ style, content, viewport }: Untransformed): Rect | undefined {
  if (content.kind === 'group') return unionOfChildren(content.children, strokeBoxOf);
  const { objectBox } = content;
  if (!objectBox || style.stroke === 'none' || content.kind === 'image' || content.kind === 'foreign') return objectBox;
  const width = strokeWidthOf(style, viewport);
  if (content.kind === 'glyphs' || content.rectangle) return inflateRect(objectBox, width / 2);
  return strokePolygons(content.path, width, style).map(boundsOfPoints).reduce(union, objectBox);
}

/** §6, for an element without a CSS box. */
export function svgReferenceBox(node: Untransformed): Rect {
  const { style, content, viewport } = node;
  if (style.transformBox === 'view-box') return rect(0, 0, viewport.width, viewport.height);
  // A stroke that does not scale depends on the very transform that is being computed.
  const usesFill =
    style.transformBox === 'fill-box' || style.transformBox === 'content-box' || style.vectorEffect !== 'none';
  const box = (usesFill ? content.objectBox : strokeBoxOf(node)) ?? EMPTY_RECT;
  return content.kind === 'group' ? mapRect(content.placement, box) : box;
}
