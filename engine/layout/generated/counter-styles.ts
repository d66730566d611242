import { clustersOf } from '../../host/clusters.ts';
import type { CounterStyleRule } from '../../style/counter-style.ts';
import { predefinedCounterStyles } from '../../style/predefined-counters.ts';
import type { CounterStyle } from '../../style/properties/generated.ts';

/** CSS Counter Styles §2 allows a bound on the length of a representation. */
const MOST_SYMBOLS = 120;
/** How far `extends` and `fallback` are followed. A cycle ends there, in decimal. */
const LONGEST_CHAIN = 8;

/** `isBijective` counts as the alphabet does, with no zero. */
function positional(symbols: readonly string[], value: number, isBijective: boolean): string {
  let text = '';
  for (let rest = value; rest > 0; rest = Math.floor(rest / symbols.length)) {
    if (isBijective) rest--;
    text = symbols[rest % symbols.length] + text;
  }
  return text;
}

function additive(tuples: NonNullable<CounterStyleRule['tuples']>, value: number): string | undefined {
  if (value === 0) return tuples.find(({ weight }) => weight === 0)?.symbol;
  let [text, rest] = ['', value];
  for (const { symbol, weight } of tuples) {
    const count = weight > 0 ? Math.floor(rest / weight) : 0;
    if (count > MOST_SYMBOLS) return undefined;
    text += symbol.repeat(count);
    rest -= count * weight;
  }
  return rest === 0 ? text : undefined;
}

/** CSS Counter Styles §3.1. Nothing for a value that the system cannot write. */
function represent(
  { system, symbols = [], tuples = [], first = 1, write }: CounterStyleRule,
  value: number,
): string | undefined {
  const { length } = symbols;
  const inTurn = symbols[(((value - 1) % length) + length) % length]!;
  if (write) return write(value);
  if (system === 'cyclic') return inTurn;
  if (system === 'fixed') return symbols[value - first];
  if (system === 'numeric') return value === 0 ? symbols[0] : positional(symbols, value, false);
  if (system === 'additive') return additive(tuples, value);
  if (value === 0) return undefined;
  if (system === 'alphabetic') return positional(symbols, value, true);
  return value <= length * MOST_SYMBOLS ? inTurn.repeat(Math.ceil(value / length)) : undefined;
}

function isInRange({ system, range = 'auto' }: CounterStyleRule, value: number): boolean {
  if (range !== 'auto') return range.some(([low, high]) => value >= low! && value <= high!);
  return value >= 0 || system === 'cyclic' || system === 'numeric' || system === 'fixed';
}

/** The page's own counter styles, in front of the predefined ones. */
export class CounterStyles {
  constructor(private readonly rules: ReadonlyMap<string, CounterStyleRule>) {}

  /** CSS Counter Styles §2: generate a counter representation. */
  format(value: number, style: CounterStyle, depth: number = 0): string {
    if (style === 'none') return '';
    if (style === 'decimal' || depth > LONGEST_CHAIN) return String(value);
    const rule = this.resolve(style);
    const { system, pad, negative = ['-'], fallback = 'decimal' } = rule;
    const isSigned = value < 0 && system !== 'cyclic' && system !== 'fixed';
    const text = isInRange(rule, value) ? represent(rule, isSigned ? -value : value) : undefined;
    if (text === undefined) return this.format(value, fallback, depth + 1);
    const [before = '', after = ''] = isSigned ? negative : [];
    const missing = pad ? Math.min(pad.weight, MOST_SYMBOLS) - clustersOf(before + text + after).length : 0;
    return before + (missing > 0 ? pad!.symbol.repeat(missing) : '') + text + after;
  }

  /** With the prefix and the suffix of a list marker. */
  marker(value: number, style: CounterStyle): string {
    const { prefix = '', suffix = '. ' } = this.resolve(style);
    return prefix + this.format(value, style) + suffix;
  }

  /** A rule with what it takes from the one that it extends. An unknown name stands for decimal. */
  private resolve(style: CounterStyle, depth: number = 0): CounterStyleRule {
    if (typeof style === 'object') return style;
    const predefined = predefinedCounterStyles();
    const rule =
      (depth < LONGEST_CHAIN && (this.rules.get(style) ?? predefined.get(style))) || predefined.get('decimal')!;
    if (!rule.extended) return rule;
    const base = this.resolve(rule.extended, depth + 1);
    const own = Object.entries(rule).filter(([, value]) => value !== undefined);
    return { ...base, ...Object.fromEntries(own), system: base.system, first: base.first };
  }
}
