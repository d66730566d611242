import type { Box } from '../box.ts';
import { usedLength } from '../edges.ts';
import type { Line } from './line-breaker.ts';

/** CSS Text §8.1: the indent of the line that comes after `previous`. */
export function indentAfter(previous: Line | undefined, box: Box, basis: number): number {
  const { size, flags } = box.style.textIndent;
  if (size === 0) return 0;
  const isFirst = previous ? previous.ending === 'forced' && flags.includes('each-line') : !box.isContinuation;
  return isFirst === flags.includes('hanging') ? 0 : usedLength(size, basis);
}
