import type { Containment } from '../style/properties/box.ts';
import type { Box } from './box.ts';

/** CSS Containment §3: whether a kind of containment is asked for, and can apply to the box. */
export function isContained(box: Box, kind: Exclude<Containment, 'style'>): boolean {
  const { contain, containerType, contentVisibility, display } = box.style;
  if (contain.length === 0 && contentVisibility === 'visible' && containerType.length === 0) return false;
  if (box.kind === 'inline' || box.kind === 'line-break' || box.kind === 'table-part') return false;
  if (kind === 'layout' || kind === 'paint') return contain.includes(kind) || contentVisibility !== 'visible';
  if (box.kind === 'table' || display === 'table-cell') return false;
  if (containerType.includes('size') || containerType.some((each) => each === kind)) return true;
  return contain.includes('size') || contain.includes(kind) || contentVisibility === 'hidden';
}

/** What stands in for the size of the content along a physical axis, under size containment. */
export function containedSize({ style }: Box, isHorizontal: boolean): number {
  const size = isHorizontal ? style.containIntrinsicWidth : style.containIntrinsicHeight;
  return size === 'none' ? 0 : size;
}
