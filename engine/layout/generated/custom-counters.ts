import type { CounterStyleRule } from '../../style/counter-style.ts';
import { additive, alphabetic, formatCounter, markerSuffix, numeric } from './counter-styles.ts';

/** Counter Styles §2 allows a bound on the length of a representation. */
const MOST_SYMBOLS = 120;
/** How far `extends` and `fallback` are followed. A cycle ends there, in decimal. */
const LONGEST_CHAIN = 8;

/** Counter Styles §3.1. Nothing for a value that the system cannot write. */
function represent({ system, symbols, weights, first }: CounterStyleRule, value: number): string | undefined {
  const { length } = symbols;
  const inTurn = symbols[(((value - 1) % length) + length) % length]!;
  if (system === 'cyclic') return inTurn;
  if (system === 'fixed') return symbols[value - first];
  if (system === 'numeric') return numeric(symbols)(value);
  if (system === 'alphabetic') return alphabetic(symbols)(value);
  if (system === 'additive') return additive(symbols, weights, MOST_SYMBOLS * (weights.at(-1) ?? 0))(value);
  return value > 0 && value <= length * MOST_SYMBOLS ? inTurn.repeat(Math.ceil(value / length)) : undefined;
}

/** The page's own counter styles, in front of the predefined ones. */
export class CounterStyles {
  constructor(private readonly rules: ReadonlyMap<string, CounterStyleRule>) {}

  format(value: number, name: string, depth: number = 0): string {
    if (!this.rules.has(name) || depth > LONGEST_CHAIN) return formatCounter(value, name);
    const { chain, base } = this.resolve(name);
    const { range, pad, fallback = 'decimal' } = merge(chain);
    const isInRange = range?.some(([low, high]) => value >= low! && value <= high!) ?? true;
    if (!isInRange) return this.format(value, fallback, depth + 1);
    const text = base ? formatCounter(value, base) : represent(chain.at(-1)!, value);
    if (text === undefined) return this.format(value, fallback, depth + 1);
    const missing = Math.min(pad?.weight ?? 0, MOST_SYMBOLS) - [...text].length;
    return pad && missing > 0 ? text.replace(/^-?/, (sign) => sign + pad.symbol.repeat(missing)) : text;
  }

  /** With the prefix and the suffix of a list marker. */
  marker(value: number, name: string): string {
    if (!this.rules.has(name)) return formatCounter(value, name) + markerSuffix(name);
    const { chain, base = 'decimal' } = this.resolve(name);
    const { prefix = '', suffix = markerSuffix(base) } = merge(chain);
    return prefix + this.format(value, name) + suffix;
  }

  /** A rule and those that it extends, which may end at a predefined style. */
  private resolve(name: string): { chain: CounterStyleRule[]; base: string | undefined } {
    const chain: CounterStyleRule[] = [];
    let base: string | undefined = name;
    while (base && this.rules.has(base) && chain.length < LONGEST_CHAIN) {
      chain.push(this.rules.get(base)!);
      base = chain.at(-1)!.extended;
    }
    return { chain, base };
  }
}

/** Each descriptor from the first rule that has it. */
function merge(chain: readonly CounterStyleRule[]): Partial<CounterStyleRule> {
  const entries = chain.toReversed().flatMap((rule) => Object.entries(rule));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
