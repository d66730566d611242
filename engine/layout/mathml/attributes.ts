import type { Element } from '../../dom/nodes.ts';
import { resolveLength } from '../../syntax/length.ts';
import { parseLengthPercentage } from '../../syntax/numeric.ts';
import { parseAll } from '../../syntax/stream.ts';
import { tokenize } from '../../syntax/tokens.ts';
import type { UnitContext } from '../../syntax/units.ts';
import { toLayoutUnit } from '../edges.ts';

/** `true` or `false`, in any case. */
export function booleanAttribute(element: Element | undefined, name: string): boolean | undefined {
  const value = element?.attributes.get(name)?.toLowerCase();
  return value === 'true' || value === 'false' ? value === 'true' : undefined;
}

/** Nothing where it is absent or invalid, as a percentage is without a basis. */
export function lengthAttribute(
  element: Element | undefined,
  name: string,
  units: UnitContext,
  percentBasis?: number,
): number | undefined {
  const text = element?.attributes.get(name);
  const length = text ? parseAll(tokenize(text), parseLengthPercentage)?.(units) : undefined;
  if (length === undefined || (typeof length === 'object' && percentBasis === undefined)) return undefined;
  return toLayoutUnit(resolveLength(length, percentBasis ?? 0));
}
