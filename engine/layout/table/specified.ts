import { toLayoutUnit } from '../edges.ts';
import type { SizeValue } from '../sizing.ts';

/** Tables take lengths and plain percentages; a mix of the two counts as `auto` (CSS Values §10.9.1). */
export function lengthOf(value: SizeValue): number | undefined {
  return typeof value === 'number' ? toLayoutUnit(value) : undefined;
}

export function percentOf(value: SizeValue): number | undefined {
  return typeof value === 'object' && 'percent' in value && value.px === 0 ? value.percent : undefined;
}
