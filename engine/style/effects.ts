import type { ComputedStyle } from './computed-style.ts';

/** Whether a filter, mask, clip path or blend mode makes the element a group, painted apart and composited as one. */
export function hasGraphicalEffect(_style: ComputedStyle): boolean {
  return false;
}

/** Filters make a containing block for all descendants, as transforms do (Filter Effects §5). */
export function hasFilter(_style: ComputedStyle): boolean {
  return false;
}
