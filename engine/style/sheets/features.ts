import type { Size } from '../../geometry/rect.ts';
import { NON_NEGATIVE, parseLength, parseNumber } from '../../syntax/numeric.ts';
import { parseAll, TokenStream, type Parser } from '../../syntax/stream.ts';
import { isDelim, type Token } from '../../syntax/tokens.ts';
import type { Specified, UnitContext } from '../../syntax/units.ts';
import type { Condition } from './condition.ts';

/** What a media or container query asks about. Lengths in the query are relative to `units`. */
export interface QuerySubject {
  readonly size: Partial<Size>;
  readonly units: UnitContext;
}

/** A feature of Media Queries §2.4: a range with its value's grammar, or a discrete one with its keywords. */
export type Feature<Subject> =
  | { readonly parse: Parser<Specified<number>>; read(subject: Subject): number | undefined }
  | { readonly keywords: readonly string[]; read(subject: Subject): string | undefined };

type Comparison = '<' | '<=' | '>' | '>=' | '=';

const REVERSED = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '=': '=' } as const;

function parseRatio(stream: TokenStream): Specified<number> | undefined {
  const width = parseNumber(stream, NON_NEGATIVE);
  const height = stream.delim('/') ? parseNumber(stream, NON_NEGATIVE) : () => 1;
  return width && height && ((context) => (height(context) === 0 ? Infinity : width(context) / height(context)));
}

function ratioOf({ size: { width, height } }: QuerySubject): number | undefined {
  return width === undefined || height === undefined ? undefined : width / height;
}

export const SIZE_FEATURES = {
  width: { parse: parseLength, read: ({ size }) => size.width },
  height: { parse: parseLength, read: ({ size }) => size.height },
  'aspect-ratio': { parse: parseRatio, read: ratioOf },
  orientation: {
    keywords: ['portrait', 'landscape'],
    read(subject) {
      const ratio = ratioOf(subject);
      if (ratio === undefined) return undefined;
      return ratio > 1 ? 'landscape' : 'portrait';
    },
  },
} satisfies Record<string, Feature<QuerySubject>>;

/** What stands in the parentheses of `(hover)`, `(min-width: 40em)` or `(20em < width <= 40em)`. */
export function parseFeature<Subject extends QuerySubject>(
  tokens: readonly Token[],
  find: (name: string) => Feature<Subject> | undefined,
): Condition<Subject> | undefined {
  const named = (part: readonly Token[]): Feature<Subject> | undefined =>
    part.length === 1 && part[0]!.type === 'ident' ? find(part[0]!.keyword) : undefined;
  if (tokens.length === 1) return booleanTest(named(tokens));
  if (tokens[0]?.type === 'ident' && isDelim(tokens[1], ':')) {
    const [, vendor = '', bound, name] = /^(-webkit-)?(?:(min|max)-)?(.*)$/s.exec(tokens[0].keyword)!;
    const feature = find(vendor + name);
    if (!bound && feature && 'keywords' in feature) {
      const keyword = parseAll(tokens.slice(2), (stream) => stream.keyword(...feature.keywords));
      return keyword ? (subject) => feature.read(subject) === keyword : undefined;
    }
    if (!bound) return rangeTest(feature, '=', tokens.slice(2));
    return rangeTest(feature, bound === 'min' ? '>=' : '<=', tokens.slice(2));
  }

  const { parts, comparisons } = splitRange(tokens);
  const [first, second] = comparisons;
  if (!first || comparisons.length > 2) return undefined;
  const feature = named(parts[1]!);
  if (!feature) return second ? undefined : rangeTest(named(parts[0]!), first, parts[1]!);
  const lower = rangeTest(feature, REVERSED[first], parts[0]!);
  if (!second) return lower;
  const upper = first !== '=' && first[0] === second[0] ? rangeTest(feature, second, parts[2]!) : undefined;
  return lower && upper && ((subject) => lower(subject) && upper(subject));
}

export function splitRange(tokens: readonly Token[]): { parts: Token[][]; comparisons: Comparison[] } {
  const parts: Token[][] = [[]];
  const comparisons: Comparison[] = [];
  for (const stream = new TokenStream(tokens); !stream.isDone;) {
    const token = stream.next()!;
    if (token.type === 'delim' && token.value in REVERSED) {
      const orEqual = token.value !== '=' && !stream.peek()?.spaceBefore && stream.delim('=');
      comparisons.push((orEqual ? `${token.value}=` : token.value) as Comparison);
      parts.push([]);
    } else parts.at(-1)!.push(token);
  }
  return { parts, comparisons };
}

function booleanTest<Subject>(feature: Feature<Subject> | undefined): Condition<Subject> | undefined {
  if (!feature) return undefined;
  return (subject) => {
    const value = feature.read(subject);
    return value === undefined ? undefined : value !== 0 && value !== 'none' && value !== 'no-preference';
  };
}

function rangeTest<Subject extends QuerySubject>(
  feature: Feature<Subject> | undefined,
  comparison: Comparison,
  tokens: readonly Token[],
): Condition<Subject> | undefined {
  if (!feature || !('parse' in feature)) return undefined;
  const bound = parseAll(tokens, feature.parse);
  if (!bound) return undefined;
  return (subject) => {
    const value = feature.read(subject);
    return value === undefined ? undefined : compare(value, comparison, bound(subject.units));
  };
}

export function compare(a: number, comparison: Comparison, b: number): boolean {
  if (Math.abs(a - b) < 1e-6) return comparison.includes('=');
  return comparison.includes(a < b ? '<' : '>');
}
