import type { Point } from '../../geometry/rect.ts';
import type { Attributes } from '../../svg/attributes.ts';
import { parseNumberList } from '../../syntax/path-data.ts';

/** A list of numbers, of at most `most`. */
export function numbersOf(attributes: Attributes, name: string, most: number = Infinity): number[] | undefined {
  return attributes.parsed(name, (text) => {
    const { numbers, isValid } = parseNumberList(text);
    return isValid && numbers.length <= most && numbers.every(Number.isFinite) ? numbers : undefined;
  });
}

/** A `<number-optional-number>`. */
export function pairOf(attributes: Attributes, name: string, initial: number): Point {
  const [x = initial, y = x] = numbersOf(attributes, name, 2) ?? [];
  return { x, y };
}
