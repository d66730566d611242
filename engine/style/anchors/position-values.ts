import type { ComputedValues } from '../table.ts';

/** The properties that may hold `anchor()` or `anchor-size()`. */
// prettier-ignore
export const ANCHORED_LENGTHS = [
  'top', 'right', 'bottom', 'left', 'marginTop', 'marginRight', 'marginBottom', 'marginLeft',
  'width', 'height', 'minWidth', 'minHeight', 'maxWidth', 'maxHeight',
] as const;

export const POSITION_KEYS = [
  ...ANCHORED_LENGTHS,
  'alignSelf',
  'justifySelf',
  'positionAnchor',
  'positionArea',
] as const;

/** All that an `@position-try` rule can change. */
export type PositionValues = Pick<ComputedValues, (typeof POSITION_KEYS)[number]>;

export function positionValuesOf(style: PositionValues): PositionValues {
  return Object.fromEntries(POSITION_KEYS.map((key) => [key, style[key]])) as PositionValues;
}
