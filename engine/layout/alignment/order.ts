import type { ComputedStyle } from '../../style/computed-style.ts';
import { isPositionedOutOfFlow, type Box } from '../box.ts';

/** CSS Display §3: a container's children in order-modified document order, in which they are placed and painted. */
export function orderedChildren(container: Box, orderOf = (style: ComputedStyle): number => style.order): Box[] {
  const children = container.children.filter((child) => child.kind !== 'text');
  if (children.every((child) => orderOf(child.style) === 0)) return children;
  const rank = (child: Box): number => (isPositionedOutOfFlow(child) ? 0 : orderOf(child.style));
  return children.sort((a, b) => rank(a) - rank(b));
}
