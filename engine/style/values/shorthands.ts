import { SIDES } from '../../geometry/rect.ts';
import type { TokenStream } from '../../syntax/stream.ts';
import { tokenize, type Token } from '../../syntax/tokens.ts';
import type { Expansion, Shorthand, ValueType } from '../property.ts';

export type Grammar = Pick<ValueType<unknown>, 'parse'>;

/** One to four values, completed clockwise from the top. */
export function expandSides(stream: TokenStream, type: Grammar): Expansion | undefined {
  const [top, right = top, bottom = top, left = right] = stream.repeat(() => stream.capture(type.parse), 4);
  return top && [top, right, bottom, left];
}

/** The other way round: the values of four sides, without those at the end that would be filled in. */
export function shortestSides(texts: readonly string[]): string[] {
  const [top, right, bottom, left] = texts;
  if (left !== right) return [...texts];
  if (bottom !== top) return texts.slice(0, 3);
  return texts.slice(0, right === top ? 1 : 2);
}

/** A shorthand like `margin`. The `*` in `pattern` stands for each side. */
export function sides(pattern: string, type: Grammar): Shorthand {
  return { longhands: SIDES.map((side) => pattern.replace('*', side)), expand: (stream) => expandSides(stream, type) };
}

/** A shorthand like `gap`: one value for both longhands, or one for each. */
export function oneOrTwo(first: string, second: string, type: Grammar): Shorthand {
  return {
    longhands: [first, second],
    expand(stream) {
      const [a, b = a] = stream.repeat(() => stream.capture(type.parse), 2);
      return a && [a, b];
    },
  };
}

/** A shorthand like `marker`: one value for all its longhands. */
export function sameValue(longhands: readonly string[], type: Grammar): Shorthand {
  return repeated(longhands.map((name) => anyOrder({ [name]: type })));
}

/** A shorthand like `border`: one value for several shorthands that have the same grammar. */
export function repeated(parts: readonly Shorthand[]): Shorthand {
  return {
    longhands: parts.flatMap(({ longhands }) => longhands),
    expand(stream) {
      const expansion = parts[0]!.expand(stream);
      return expansion && parts.flatMap(() => expansion);
    },
  };
}

/** The same shorthand, which also resets longhands that it cannot set. */
export function alsoResetting({ longhands, expand }: Shorthand, others: readonly string[]): Shorthand {
  return { longhands: [...longhands, ...others], expand };
}

/** `[ / <type> ]?`, after the parts that are there already. */
export function expandAfterSlash(
  stream: TokenStream,
  type: Grammar,
  parts: Expansion | undefined,
): Expansion | undefined {
  if (!parts || !stream.delim('/')) return parts;
  const last = stream.capture(type.parse);
  return last && [...parts, last];
}

/** Gives the next tokens to the first grammar that has none yet and matches them. Says whether there was one. */
export function captureNextPart(
  stream: TokenStream,
  types: readonly Grammar[],
  parts: (readonly Token[] | undefined)[],
): boolean {
  return types.some((type, i) => !parts[i] && (parts[i] = stream.capture(type.parse)));
}

/** `a || b || c`: the tokens for each grammar, which may come in any order. */
export function expandAnyOrder(stream: TokenStream, types: readonly Grammar[]): Expansion | undefined {
  const parts: (readonly Token[] | undefined)[] = types.map(() => undefined);
  const takeOne = (): boolean => captureNextPart(stream, types, parts);
  if (!takeOne()) return undefined;
  while (!stream.isDone && takeOne());
  return parts;
}

/** A shorthand like `outline`. */
export function anyOrder(longhands: Record<string, Grammar>): Shorthand {
  const types = Object.values(longhands);
  return { longhands: Object.keys(longhands), expand: (stream) => expandAnyOrder(stream, types) };
}

const COMMA = tokenize(',');

/** From the parts of each item of a list to a list for each longhand. A missing part is filled in from `initials`. */
export function joinItems(items: readonly Expansion[], initials: readonly (readonly Token[])[]): Expansion {
  if (items.length === 1) return items[0]!;
  return initials.map((initial, part) => items.flatMap((item) => [...COMMA, ...(item[part] ?? initial)]).slice(1));
}

/**
 * `[a || b || c]#`. A value goes to the first longhand that can take it, so the names come last. `expandItem` reads an
 * item whose parts have an order.
 */
export function listShorthand(
  parts: Record<string, [type: Grammar, initial: string]>,
  expandItem: (stream: TokenStream, types: readonly Grammar[]) => Expansion | undefined = expandAnyOrder,
): Shorthand {
  const types = Object.values(parts).map(([type]) => type);
  const initials = Object.values(parts).map(([, initial]) => tokenize(initial));
  return {
    longhands: Object.keys(parts),
    expand(stream) {
      const items = stream.commaList(() => expandItem(stream, types));
      // A part that is left out reads as its initial value, and not as the keyword `initial`.
      return items && joinItems(items, initials).map((part, index) => part ?? initials[index]);
    },
  };
}
