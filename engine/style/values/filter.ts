import { clamp, lerp } from '../../geometry/scalar.ts';
import { serializeNumber } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseAngleOrZero, parseFactor, parseLength } from '../../syntax/numeric.ts';
import { parseAll, type Parser, type TokenStream } from '../../syntax/stream.ts';
import type { BlendContext, SpecifiedValue, ValueType } from '../property.ts';
import { color } from './basic.ts';
import { listOf } from './combinators.ts';
import { BLANK_SHADOW, plainShadow, type Shadow } from './shadow.ts';
import { fileReference, type Reference } from './url.ts';

interface Amount {
  readonly parse: Parser<SpecifiedValue<number>>;
  readonly unit: string;
  /** What an empty argument means. */
  readonly omitted: number;
  /** The amount that changes nothing. */
  readonly neutral: number;
  readonly min: number;
  readonly max: number;
}

function factor(neutral: number, max: number): Amount {
  return { parse: (stream) => parseFactor(stream, NON_NEGATIVE), unit: '', omitted: 1, neutral, min: 0, max };
}

/** Filter Effects §6.1: the functions that take one amount. */
const AMOUNTS = {
  blur: { ...factor(0, Infinity), parse: (stream) => parseLength(stream, NON_NEGATIVE), unit: 'px', omitted: 0 },
  brightness: factor(1, Infinity),
  contrast: factor(1, Infinity),
  grayscale: factor(0, 1),
  'hue-rotate': { parse: parseAngleOrZero, unit: 'deg', omitted: 0, neutral: 0, min: -Infinity, max: Infinity },
  invert: factor(0, 1),
  opacity: factor(1, 1),
  saturate: factor(1, Infinity),
  sepia: factor(0, 1),
} satisfies Record<string, Amount>;

export type AmountName = keyof typeof AMOUNTS;

export type FilterFunction =
  | { readonly kind: AmountName; readonly amount: number }
  /** The shadow's `blur` is a standard deviation here, not a radius. */
  | { readonly kind: 'drop-shadow'; readonly shadow: Shadow };

/** `none` is the empty list. */
export type FilterList = readonly (FilterFunction | Reference)[];

function withAmount(kind: AmountName, amount: number): FilterFunction {
  return { kind, amount: clamp(amount, AMOUNTS[kind].min, AMOUNTS[kind].max) };
}

function parseFunction(stream: TokenStream): SpecifiedValue<FilterFunction> | undefined {
  const call = stream.function('drop-shadow', ...Object.keys(AMOUNTS));
  if (!call) return undefined;
  if (call.keyword === 'drop-shadow') {
    const shadow = parseAll(call.children, plainShadow.parse);
    return shadow && ((context) => ({ kind: 'drop-shadow', shadow: shadow(context) }));
  }
  const kind = call.keyword as AmountName;
  const { parse, omitted }: Amount = AMOUNTS[kind];
  const amount = call.children.length === 0 ? () => omitted : parseAll(call.children, parse);
  return amount && ((context) => withAmount(kind, amount(context)));
}

function serializeItem(item: FilterList[number]): string {
  if (item.kind === 'url') return fileReference.serialize(item);
  if (item.kind === 'drop-shadow') return `drop-shadow(${plainShadow.serialize(item.shadow)})`;
  return `${item.kind}(${serializeNumber(item.amount)}${AMOUNTS[item.kind].unit})`;
}

function neutralOf({ kind }: FilterFunction): FilterFunction {
  return kind === 'drop-shadow' ? { kind, shadow: BLANK_SHADOW } : { kind, amount: AMOUNTS[kind].neutral };
}

/** Filter Effects §14: function by function, with the shorter list padded by ones that change nothing. */
function combine(
  from: FilterList,
  to: FilterList,
  amounts: (a: number, b: number, neutral: number) => number,
  shadows: (a: Shadow, b: Shadow) => Shadow | undefined,
): FilterList | undefined {
  const items = (from.length > to.length ? from : to).map((item, index): FilterFunction | undefined => {
    if (item.kind === 'url') return undefined;
    const [a, b] = [from[index] ?? neutralOf(item), to[index] ?? neutralOf(item)];
    if (a.kind !== b.kind) return undefined;
    if ('amount' in a && 'amount' in b) return withAmount(a.kind, amounts(a.amount, b.amount, AMOUNTS[a.kind].neutral));
    const shadow = 'shadow' in a && 'shadow' in b ? shadows(a.shadow, b.shadow) : undefined;
    return shadow && { kind: 'drop-shadow', shadow };
  });
  return items.every((item) => item !== undefined) ? items : undefined;
}

function addShadows(a: Shadow, b: Shadow, context: BlendContext): Shadow {
  return {
    ...b,
    x: a.x + b.x,
    y: a.y + b.y,
    blur: Math.hypot(a.blur, b.blur),
    color: color.add!(a.color, b.color, context)!,
  };
}

const filterItem: ValueType<FilterList[number]> = {
  parse: (stream) => fileReference.parse(stream) ?? parseFunction(stream),
  serialize: serializeItem,
};

export const filterList: ValueType<FilterList> = {
  ...listOf(filterItem, ' ', 'none'),
  interpolate: (from, to, progress, context) =>
    combine(
      from,
      to,
      (a, b) => lerp(a, b, progress),
      (a, b) => plainShadow.interpolate(a, b, progress, context),
    ),
  add: (underlying, items) => [...underlying, ...items],
  accumulate: (underlying, items, context) =>
    combine(
      underlying,
      items,
      (a, b, neutral) => a + b - neutral,
      (a, b) => addShadows(a, b, context),
    ),
};
