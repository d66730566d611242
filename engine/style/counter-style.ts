import { parseDeclarations } from '../syntax/rules.ts';
import { parseAll, TokenStream, type Parser } from '../syntax/stream.ts';
import { predefinedCounterStyles } from './predefined-counters.ts';
import type { DescriptorRule, Named } from './sheets/sheet.ts';
import { parseCustomIdent } from './values/identifiers.ts';
import { parseString } from './values/url.ts';

const SYSTEMS = ['cyclic', 'fixed', 'symbolic', 'alphabetic', 'numeric', 'additive', 'extends'] as const;
interface WeightedSymbol {
  readonly weight: number;
  readonly symbol: string;
}

/** A `@counter-style` rule. A descriptor that it lacks has its initial value, or that of the style that it extends. */
export interface CounterStyleRule {
  readonly system: (typeof SYSTEMS)[number];
  /** The first value of a fixed system. */
  readonly first?: number;
  readonly extended?: string;
  readonly symbols?: readonly string[];
  /** From the greatest weight to the least. */
  readonly tuples?: readonly WeightedSymbol[];
  /** For the predefined styles that no system describes. */
  readonly write?: (value: number) => string;
  readonly negative?: readonly string[];
  readonly prefix?: string;
  readonly suffix?: string;
  readonly pad?: WeightedSymbol;
  readonly range?: readonly (readonly number[])[] | 'auto';
  readonly fallback?: string;
}

/** The predefined styles that a page cannot redefine. */
const RESERVED = /^(?:none|decimal|disc|circle|square|disclosure-(?:open|closed))$/;

/** The names of the predefined styles ignore case, and no others do. */
export function parseCounterStyleName(stream: TokenStream): string | undefined {
  const token = parseCustomIdent(stream, 'none');
  return token && (predefinedCounterStyles().has(token.keyword) ? token.keyword : token.value);
}

/** CSS Counter Styles §4: `symbols()`, a style with no name. */
export function parseSymbolsFunction(stream: TokenStream): CounterStyleRule | undefined {
  const inner = new TokenStream(stream.function('symbols')?.children ?? []);
  const system = inner.keyword('cyclic', 'numeric', 'alphabetic', 'symbolic', 'fixed') ?? 'symbolic';
  const symbols = inner.repeat(parseString);
  return inner.isDone && symbols.length >= fewestSymbols(system) ? { system, symbols, suffix: ' ' } : undefined;
}

function fewestSymbols(system: CounterStyleRule['system']): number {
  return system === 'alphabetic' || system === 'numeric' ? 2 : 1;
}

function parseSymbol(stream: TokenStream): string | undefined {
  const type = stream.peek()?.type;
  return type === 'string' || type === 'ident' ? stream.next()!.value : undefined;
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
  const [low, high] = [-Infinity, Infinity].map((end) => (stream.keyword('infinite') ? end : parseWhole(stream)));
  return low !== undefined && high !== undefined && low <= high ? [low, high] : undefined;
}

function parseTuples(stream: TokenStream): WeightedSymbol[] | undefined {
  const tuples = stream.commaList(parseWeighted);
  return tuples?.every(({ weight }, index) => weight < (tuples[index - 1]?.weight ?? Infinity)) ? tuples : undefined;
}

function parseSymbols(stream: TokenStream, most: number = Infinity): string[] | undefined {
  const symbols = stream.repeat(parseSymbol);
  return symbols.length > 0 && symbols.length <= most ? symbols : undefined;
}

function parseSystem(stream: TokenStream): Pick<CounterStyleRule, 'system' | 'first' | 'extended'> | undefined {
  const system = stream.keyword(...SYSTEMS);
  const first = (system === 'fixed' ? parseWhole(stream) : undefined) ?? 1;
  return system && { system, first, extended: system === 'extends' ? parseCounterStyleName(stream) : undefined };
}

function parseDescriptors({ block }: DescriptorRule): CounterStyleRule | undefined {
  const declarations = parseDeclarations(block);
  const read = <T>(name: string, parse: Parser<T>): T | undefined =>
    declarations
      .flatMap((each) => (each.name === name && !each.important ? [parseAll(each.value, parse)] : []))
      .findLast((value) => value !== undefined);
  const { system = 'symbolic', first, extended } = read('system', parseSystem) ?? {};
  const [symbols, tuples] = [read('symbols', parseSymbols), read('additive-symbols', parseTuples)];
  const count = (system === 'additive' ? tuples : symbols)?.length ?? 0;
  if (system === 'extends' ? !extended || symbols || tuples : count < fewestSymbols(system)) return undefined;
  return {
    system,
    first,
    extended,
    symbols,
    tuples,
    negative: read('negative', (stream) => parseSymbols(stream, 2)),
    prefix: read('prefix', parseSymbol),
    suffix: read('suffix', parseSymbol),
    pad: read('pad', parseWeighted),
    range: read('range', (stream) => stream.keyword('auto') ?? stream.commaList(parseBounds)),
    fallback: read('fallback', parseCounterStyleName),
  };
}

/** CSS Counter Styles §3. */
export function parseCounterStyleRule(rule: DescriptorRule): Named<CounterStyleRule> {
  const name = parseAll(rule.prelude, parseCounterStyleName);
  const style = name && !RESERVED.test(name) && parseDescriptors(rule);
  return style ? [name, style] : undefined;
}
