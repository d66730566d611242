import type { FlowMode } from '../../geometry/logical.ts';
import type { Side, Size } from '../../geometry/rect.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { isPositionedOutOfFlow, type Box } from '../box.ts';

/** An axis of a container. */
export type Axis = 'inline' | 'block';
export type PerAxis<T> = Readonly<Record<Axis, T>>;

export function otherAxis(axis: Axis): Axis {
  return axis === 'inline' ? 'block' : 'inline';
}

export function perAxis<T>(valueOf: (axis: Axis) => T): PerAxis<T> {
  return { inline: valueOf('inline'), block: valueOf('block') };
}

export function isHorizontalAxis(mode: FlowMode, axis: Axis): boolean {
  return mode.isHorizontal === (axis === 'inline');
}

export function startSide(mode: FlowMode, axis: Axis): Side {
  return axis === 'inline' ? mode.inlineStart : mode.blockStart;
}

export function isStartSide(side: Side, mode: FlowMode): boolean {
  return side === mode.inlineStart || side === mode.blockStart;
}

export function isAcross(side: Side): boolean {
  return side === 'left' || side === 'right';
}

/** The axis that a side is an end of. */
export function axisOf(side: Side, mode: FlowMode): Axis {
  return isAcross(side) === mode.isHorizontal ? 'inline' : 'block';
}

/** A fraction that is measured from the start of an axis of `mode`, measured from one of its sides instead. */
export function fromSide(fraction: number, side: Side, mode: FlowMode): number {
  return isStartSide(side, mode) ? fraction : 1 - fraction;
}

export function sizeAlong(size: Size, mode: FlowMode, axis: Axis): number {
  return isHorizontalAxis(mode, axis) ? size.width : size.height;
}

/** CSS Display §3: a container's children in order-modified document order, in which they are placed and painted. */
export function orderedChildren(container: Box, orderOf = (style: ComputedStyle): number => style.order): Box[] {
  const children = container.children.filter((child) => child.kind !== 'text');
  if (children.every((child) => orderOf(child.style) === 0)) return children;
  const rank = (child: Box): number => (isPositionedOutOfFlow(child) ? 0 : orderOf(child.style));
  return children.sort((a, b) => rank(a) - rank(b));
}
