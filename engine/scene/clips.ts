import { insetShape } from '../geometry/radii.ts';
import { allSides, NO_EDGES, rect, snapRect } from '../geometry/rect.ts';
import { rectShape, type Shape } from '../geometry/shape.ts';
import { isPositionedOutOfFlow } from '../layout/box.ts';
import { isContained } from '../layout/containment.ts';
import { edgeOf, paddingEdge, type PaintedBox } from './edges.ts';

const FAR = 2 ** 24;

/** CSS Overflow §3: the edge at which a box cuts off its content, if it does. */
export function overflowClipOf(node: PaintedBox): Shape | undefined {
  const { overflowX, overflowY, display } = node.style;
  const { box, gutters } = node.fragment;
  if (overflowX === 'visible' && overflowY === 'visible') {
    return isContained(box, 'paint') ? overflowClipEdge(node) : undefined;
  }
  if (box.kind === 'inline' || (box.kind === 'table-part' && display !== 'table-cell')) return undefined;
  if (overflowX === 'clip' && overflowY === 'clip') return overflowClipEdge(node);
  const edge = gutters === NO_EDGES ? paddingEdge(node) : insetShape(paddingEdge(node), gutters);
  const { x, y, width, height } = edge.rect;
  if (overflowX === 'visible') return rectShape(rect(-FAR, y, 2 * FAR, height));
  return overflowY === 'visible' ? rectShape(rect(x, -FAR, width, 2 * FAR)) : edge;
}

/** CSS Overflow §3.2: a box that cannot scroll may show its content for some way past its edge. */
function overflowClipEdge(node: PaintedBox): Shape {
  const { box, margin } = node.style.overflowClipMargin;
  return insetShape(edgeOf(node, box), allSides(-margin));
}

/** CSS 2 §11.1.2: the `clip` property, which cuts off the box itself as well as all that is in it. */
export function clipRectOf({ rect: border, fragment, style }: PaintedBox): Shape | undefined {
  if (style.clip === 'auto' || !isPositionedOutOfFlow(fragment.box)) return undefined;
  const { clip } = style;
  const edge = (side: number, auto: number): number => (clip[side] === 'auto' ? auto : clip[side]!);
  const [top, right, bottom, left] = [edge(0, 0), edge(1, border.width), edge(2, border.height), edge(3, 0)];
  const area = rect(border.x + left, border.y + top, Math.max(0, right - left), Math.max(0, bottom - top));
  return rectShape(snapRect(area));
}
