import { parseDeclarations } from '../syntax/rules.ts';
import { parseAll, type Parser, type TokenStream } from '../syntax/stream.ts';
import type { DescriptorRule } from './sheets/sheet.ts';

const SYSTEMS = ['cyclic', 'fixed', 'symbolic', 'alphabetic', 'numeric', 'additive', 'extends'] as const;
/** The predefined styles that a page cannot redefine. */
const RESERVED = /^(?:none|decimal|disc|circle|square|disclosure-(?:open|closed))$/;

interface WeightedSymbol {
  readonly weight: number;
  readonly symbol: string;
}

/** A `@counter-style` rule. A descriptor that it lacks has its initial value, or that of the style that it extends. */
export interface CounterStyleRule {
  readonly system: (typeof SYSTEMS)[number];
  /** The first value of a fixed system. */
  readonly first: number;
  readonly extended: string | undefined;
  readonly symbols: readonly string[];
  /** Of an additive system's symbols, from the least to the greatest. */
  readonly weights: readonly number[];
  readonly prefix: string | undefined;
  readonly suffix: string | undefined;
  readonly pad: WeightedSymbol | undefined;
  readonly range: readonly (readonly number[])[] | undefined;
  readonly fallback: string | undefined;
}

function parseSymbol(stream: TokenStream): string | undefined {
  const type = stream.peek()?.type;
  return type === 'string' || type === 'ident' ? stream.next()!.value : undefined;
}

function parseName(stream: TokenStream): string | undefined {
  return stream.peek()?.type === 'ident' ? stream.next()!.keyword : undefined;
}

function parseWhole(stream: TokenStream): number | undefined {
  const token = stream.peek();
  return token?.type === 'number' && Number.isInteger(token.number) ? stream.next()!.number : undefined;
}

function parseWeighted(stream: TokenStream): WeightedSymbol | undefined {
  const leading = parseWhole(stream);
  const symbol = parseSymbol(stream);
  const weight = leading ?? parseWhole(stream);
  return symbol !== undefined && weight !== undefined && weight >= 0 ? { weight, symbol } : undefined;
}

function parseBounds(stream: TokenStream): number[] | undefined {
  const bounds = [-Infinity, Infinity].map((end) => (stream.keyword('infinite') ? end : parseWhole(stream)));
  return bounds.every((bound) => bound !== undefined) ? bounds : undefined;
}

function parseSystem(stream: TokenStream): Pick<CounterStyleRule, 'system' | 'first' | 'extended'> | undefined {
  const system = stream.keyword(...SYSTEMS);
  const first = (system === 'fixed' ? parseWhole(stream) : undefined) ?? 1;
  return system && { system, first, extended: system === 'extends' ? parseName(stream) : undefined };
}

function parseRule({ block }: DescriptorRule): CounterStyleRule | undefined {
  const declarations = parseDeclarations(block);
  const read = <T>(name: string, parse: Parser<T>): T | undefined =>
    declarations
      .flatMap((each) => (each.name === name ? [parseAll(each.value, parse)] : []))
      .findLast((value) => value !== undefined);
  const { system = 'symbolic', first = 1, extended } = read('system', parseSystem) ?? {};
  const tuples =
    read('additive-symbols', (stream) => stream.commaList(parseWeighted))
      ?.filter(({ weight }) => weight > 0)
      .toReversed() ?? [];
  const symbols =
    system === 'additive'
      ? tuples.map(({ symbol }) => symbol)
      : (read('symbols', (stream) => stream.repeat(parseSymbol)) ?? []);
  const fewest = system === 'alphabetic' || system === 'numeric' ? 2 : 1;
  if (system === 'extends' ? !extended || symbols.length > 0 : symbols.length < fewest) return undefined;
  return {
    system,
    first,
    extended,
    symbols,
    weights: tuples.map(({ weight }) => weight),
    prefix: read('prefix', parseSymbol),
    suffix: read('suffix', parseSymbol),
    pad: read('pad', parseWeighted),
    range: read('range', (stream) => stream.commaList(parseBounds)),
    fallback: read('fallback', parseName),
  };
}

/** CSS Counter Styles §3: the valid rules by name, in lower case. The last of a name wins. */
export function parseCounterStyles(
  rules: readonly DescriptorRule[],
  reject: (rule: DescriptorRule) => void,
): Map<string, CounterStyleRule> {
  const styles = new Map<string, CounterStyleRule>();
  for (const rule of rules) {
    const name = parseAll(rule.prelude, parseName);
    const style = name && !RESERVED.test(name) && parseRule(rule);
    if (style) styles.set(name, style);
    else reject(rule);
  }
  return styles;
}
