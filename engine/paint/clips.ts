import { NO_EDGES, rect } from '../geometry/rect.ts';
import { rectShape, type Shape } from '../geometry/shape.ts';
import { isContained } from '../layout/containment.ts';
import { insetShape, paddingEdge, type PaintedBox } from './box/edges.ts';

const FAR = 2 ** 24;

/** CSS Overflow §3: the edge at which a box cuts off its content, if it does. */
export function overflowClipOf(node: PaintedBox): Shape | undefined {
  const { overflowX, overflowY, display } = node.style;
  const { box, gutters } = node.fragment;
  if (overflowX === 'visible' && overflowY === 'visible')
    return isContained(box, 'paint') ? paddingEdge(node) : undefined;
  if (box.kind === 'inline' || (box.kind === 'table-part' && display !== 'table-cell')) return undefined;
  const edge = gutters === NO_EDGES ? paddingEdge(node) : insetShape(paddingEdge(node), gutters);
  const { x, y, width, height } = edge.rect;
  if (overflowX === 'visible') return rectShape(rect(-FAR, y, 2 * FAR, height));
  return overflowY === 'visible' ? rectShape(rect(x, -FAR, width, 2 * FAR)) : edge;
}
