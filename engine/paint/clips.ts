import { rect } from '../geometry/rect.ts';
import { rectShape, type Shape } from '../geometry/shape.ts';
import { paddingEdge, type PaintedBox } from './box/edges.ts';

const FAR = 2 ** 24;

/** CSS Overflow §3: the edge at which a box cuts off its content, if it does. */
export function overflowClipOf(node: PaintedBox): Shape | undefined {
  const { overflowX, overflowY, display } = node.style;
  const { kind } = node.fragment.box;
  if (overflowX === 'visible' && overflowY === 'visible') return undefined;
  if (kind === 'inline' || (kind === 'table-part' && display !== 'table-cell')) return undefined;
  const edge = paddingEdge(node);
  const { x, y, width, height } = edge.rect;
  if (overflowX === 'visible') return rectShape(rect(-FAR, y, 2 * FAR, height));
  return overflowY === 'visible' ? rectShape(rect(x, -FAR, width, 2 * FAR)) : edge;
}
