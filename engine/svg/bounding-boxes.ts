import { IDENTITY, type Matrix } from '../geometry/matrix.ts';
import { mapRect } from '../geometry/projection.ts';
import { boundsOfPoints, EMPTY_RECT, inflateRect, rectOfSize, union, type Rect } from '../geometry/rect.ts';
import type { GroupContent, SvgNode } from './nodes.ts';
import { strokePolygons, strokeWidthOf } from './stroke.ts';

/** A node whose transform is not yet known: that may depend on these boxes. */
type Untransformed = Pick<SvgNode, 'style' | 'content' | 'viewport'>;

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
  if (style.transformBox === 'view-box') return rectOfSize(viewport);
  // A stroke that does not scale depends on the very transform that is being computed.
  const usesFill =
    style.transformBox === 'fill-box' || style.transformBox === 'content-box' || style.vectorEffect !== 'none';
  const box = (usesFill ? content.objectBox : strokeBoxOf(node)) ?? EMPTY_RECT;
  return content.kind === 'group' ? mapRect(content.placement, box) : box;
}
