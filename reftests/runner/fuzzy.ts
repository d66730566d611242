/** Both ends count. */
export type Range = readonly [min: number, max: number];

export interface Difference {
  /** The largest difference in one channel of one pixel, from 0 to 255. */
  readonly maxDifference: number;
  /** How many pixels differ. */
  readonly totalPixels: number;
}

/** The difference that a test allows. */
export type Fuzzy = { readonly [Name in keyof Difference]: Range };

const NAMES = ['maxDifference', 'totalPixels'] as const;

/** `5-10`, or `5` for exactly 5. */
export function parseRange(text: string): Range | undefined {
  const [, min, max = min] = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(text) ?? [];
  return min !== undefined && Number(min) <= Number(max) ? [Number(min), Number(max)] : undefined;
}

/** WPT's notation: `maxDifference=0-2;totalPixels=0-30`. Ranges without a name take the places that are left. */
export function parseFuzzy(text: string): Fuzzy | undefined {
  const parts = text.split(';').map((part) => /^(?:\s*(\w+)\s*=)?([^]*)$/.exec(part)!);
  const unnamed = parts.filter(([, name]) => name === undefined);
  const [maxDifference, totalPixels] = NAMES.map((wanted) =>
    parseRange((parts.find(([, name]) => name === wanted) ?? unnamed.shift())?.[2] ?? ''),
  );
  return parts.length === 2 && maxDifference && totalPixels ? { maxDifference, totalPixels } : undefined;
}

/** Whether two pictures count as the same. Identical ones do, unless both ranges rule out zero. */
export function isWithin(difference: Difference, fuzzy: Fuzzy | undefined): boolean {
  if (!fuzzy) return difference.totalPixels === 0;
  if (difference.totalPixels === 0) return NAMES.some((name) => fuzzy[name][0] === 0);
  return NAMES.every((name) => fuzzy[name][0] <= difference[name] && difference[name] <= fuzzy[name][1]);
}

export function describeDifference({ maxDifference, totalPixels }: Difference, fuzzy: Fuzzy | undefined): string {
  const pixels = totalPixels === 1 ? '1 pixel differs' : `${totalPixels} pixels differ`;
  const found = totalPixels === 0 ? 'no pixel differs' : `${pixels}, by up to ${maxDifference} of 255`;
  return fuzzy
    ? `${found} (allowed: ${fuzzy.totalPixels.join('-')} pixels, by ${fuzzy.maxDifference.join('-')})`
    : found;
}
