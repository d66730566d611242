/** A set of adjoining margins (CSS 2 §8.3.1). Only the largest and the most negative one matter. */
export interface MarginStrut {
  readonly positive: number;
  readonly negative: number;
}

export const NO_MARGINS: MarginStrut = { positive: 0, negative: 0 };

export function withMargin(strut: MarginStrut, margin: number): MarginStrut {
  if (margin > strut.positive) return { positive: margin, negative: strut.negative };
  return margin < strut.negative ? { positive: strut.positive, negative: margin } : strut;
}

export function joinStruts(a: MarginStrut, b: MarginStrut): MarginStrut {
  return withMargin(withMargin(a, b.positive), b.negative);
}

export function collapsedMargin({ positive, negative }: MarginStrut): number {
  return positive + negative;
}
