import { intersection, isEmpty, union, type Rect } from './rect.ts';

/** Where something is not transparent. Nothing where that is nowhere. */
export type Bounds = Rect | undefined;

export function overlapOf(a: Bounds, b: Bounds): Bounds {
  const overlap = a && b && intersection(a, b);
  return overlap && !isEmpty(overlap) ? overlap : undefined;
}

export function unionOf(all: readonly Bounds[]): Bounds {
  return all.reduce((sum, each) => (each ? union(sum, each) : sum), undefined);
}
