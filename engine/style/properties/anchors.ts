import { TokenStream, type Parser } from '../../syntax/stream.ts';
import { parseDashedIdent } from '../anchors/functions.ts';
import { parsePositionArea, type PositionArea } from '../anchors/position-area.ts';
import { property, type PropertyModule, type ValueType } from '../property.ts';
import { keywords } from '../values/basic.ts';
import { commaList, orKeywords } from '../values/combinators.ts';

const TACTICS = ['flip-block', 'flip-inline', 'flip-start', 'flip-x', 'flip-y'] as const;
export type TryTactic = (typeof TACTICS)[number];

/** An `@position-try` rule with tactics, or else another area. */
export interface Fallback {
  readonly name?: string;
  readonly tactics: readonly TryTactic[];
  readonly area?: PositionArea;
}

export function parseFallback(stream: TokenStream): Fallback | undefined {
  const area = stream.attempt(parsePositionArea);
  if (area) return { tactics: [], area };
  const leading = parseDashedIdent(stream);
  const tactics = stream.repeat(() => stream.keyword(...TACTICS));
  const name = leading ?? parseDashedIdent(stream);
  const isValid = (name !== undefined || tactics.length > 0) && new Set(tactics).size === tactics.length;
  return isValid ? { name, tactics } : undefined;
}

function wordsOf({ name, tactics, area }: Fallback): readonly string[] {
  return area ?? [...(name ? [name] : []), ...tactics];
}

/** What `anchored()` queries compare. */
export function fallbackKey(fallback: Fallback | undefined): string {
  return fallback ? wordsOf(fallback).toSorted().join(' ') : 'none';
}

/** A type whose values compute to themselves. */
function literal<T>(parse: Parser<T>, serialize: (value: T) => string): ValueType<T> {
  return {
    parse(stream) {
      const value = parse(stream);
      return value === undefined ? undefined : () => value;
    },
    serialize,
  };
}

const dashedIdent = literal(parseDashedIdent, String);
const positionArea = literal(parsePositionArea, (words) => words.join(' '));

const CONDITIONS = ['anchors-valid', 'anchors-visible', 'no-overflow'] as const;

const visibility: ValueType<readonly (typeof CONDITIONS)[number][]> = {
  parse(stream) {
    const given = stream.repeat(() => stream.keyword(...CONDITIONS));
    const conditions = CONDITIONS.filter((condition) => given.includes(condition));
    const isValid = given.length > 0 ? conditions.length === given.length : stream.keyword('always');
    return isValid ? () => conditions : undefined;
  },
  serialize: (conditions) => conditions.join(' ') || 'always',
};

const fallbacks = orKeywords(commaList(literal(parseFallback, (fallback) => wordsOf(fallback).join(' '))), 'none');
const order = keywords('normal', 'most-width', 'most-height', 'most-block-size', 'most-inline-size');

/** CSS Anchor Positioning. */
export const anchors = {
  longhands: {
    anchorName: property(orKeywords(commaList(dashedIdent), 'none'), 'none'),
    anchorScope: property(orKeywords(commaList(dashedIdent), 'none', 'all'), 'none'),
    positionAnchor: property(orKeywords(dashedIdent, 'normal', 'none', 'auto'), 'normal'),
    positionArea: property(orKeywords(positionArea, 'none'), 'none'),
    positionTryFallbacks: property(fallbacks, 'none'),
    positionTryOrder: property(order, 'normal'),
    positionVisibility: property(visibility, ['anchors-visible']),
  },
  shorthands: {
    'position-try': {
      longhands: ['position-try-order', 'position-try-fallbacks'],
      expand(stream) {
        const parts = [stream.capture(order.parse), stream.capture(fallbacks.parse)];
        return parts[1] && parts;
      },
    },
  },
} satisfies PropertyModule;
