import { SkewboxError } from '../../engine/host/errors.ts';

/** Types do not bind a caller who writes JavaScript, so the methods of a page check what they are given. */
export function argumentError(expected: string, given: unknown): SkewboxError {
  const shown = typeof given === 'number' || given === null || given === undefined ? given : `this ${typeof given}`;
  return new SkewboxError('INVALID_VALUE', `The argument must be ${expected}, not ${shown}.`);
}

export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  throw argumentError('a string', value);
}

export function toCoordinate(value: unknown): number {
  if (Number.isFinite(value)) return value as number;
  throw argumentError('a finite number', value);
}
