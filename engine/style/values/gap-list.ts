import { parseAll, TokenStream, type Parser } from '../../syntax/stream.ts';
import { serializeTokens, tokenize, type Token } from '../../syntax/tokens.ts';
import type { ValueType } from '../property.ts';
import { combineMatching, itemAt } from './combinators.ts';

/** A single value, which has no count, or a `repeat()`. */
interface Entry<T> {
  readonly count: number | 'auto' | undefined;
  readonly values: readonly T[];
}

/** CSS Gaps: the values for the gaps of a container, in order. */
export type GapList<T> = readonly Entry<T>[];

export function forAllGaps<const T>(value: T): GapList<T> {
  return [{ count: undefined, values: [value] }];
}

function parseEntry<T>(stream: TokenStream, parseValue: Parser<T>): Entry<T> | undefined {
  const call = stream.function('repeat');
  if (!call) {
    const value = parseValue(stream);
    return value && { count: undefined, values: [value] };
  }
  return parseAll(call.children, (inner) => {
    const count = inner.keyword('auto') ?? inner.take('number')?.number;
    if (count === undefined || (count !== 'auto' && (count < 1 || !Number.isInteger(count)))) return undefined;
    const values = inner.delim(',') ? inner.commaList(parseValue) : undefined;
    return values && { count, values };
  });
}

export function parseGapList<T>(stream: TokenStream, parseValue: Parser<T>): GapList<T> | undefined {
  const list = stream.commaList(() => parseEntry(stream, parseValue));
  return list && list.filter(({ count }) => count === 'auto').length <= 1 ? list : undefined;
}

function serializeGapList<T>(list: GapList<T>, serialize: (value: T) => string): string {
  const texts = list.map(({ count, values }) => {
    const text = values.map(serialize).join(', ');
    return count ? `repeat(${count}, ${text})` : text;
  });
  return texts.join(', ');
}

/** The same list with other tokens for each value: a longhand's share of a shorthand. */
export function gapListTokens<T>(list: GapList<T>, tokensOf: (value: T) => readonly Token[]): Token[] {
  return tokenize(serializeGapList(list, (value) => serializeTokens(tokensOf(value))));
}

export function gapList<T>(type: ValueType<T>): ValueType<GapList<T>> {
  return {
    parse(stream) {
      const list = parseGapList(stream, type.parse);
      return (
        list && ((context) => list.map(({ count, values }) => ({ count, values: values.map((each) => each(context)) })))
      );
    },
    serialize: (list) => serializeGapList(list, type.serialize),
    interpolate: (from, to, progress, context) =>
      combineMatching(from, to, (a, b) => {
        const values = combineMatching(a.values, b.values, (x, y) => type.interpolate?.(x, y, progress, context));
        return values && a.count === b.count ? { count: a.count, values } : undefined;
      }),
  };
}

function lengthOf<T>(list: GapList<T>): number {
  return list.reduce((sum, { count = 1, values }) => sum + (count === 'auto' ? 0 : count * values.length), 0);
}

/** The value for one of `total` gaps. `repeat(auto)` takes those that the rest leave over; without it, all repeats. */
export function valueForGap<T>(list: GapList<T>, index: number, total: number): T {
  const length = lengthOf(list);
  const spare = Math.max(0, total - length);
  let rest = list.some(({ count }) => count === 'auto') ? index : index % length;
  const { values } = list.find((entry) => {
    const taken = entry.count === 'auto' ? spare : lengthOf([entry]);
    if (rest < taken) return true;
    rest -= taken;
    return false;
  })!;
  return itemAt(values, rest);
}
