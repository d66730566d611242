import { TokenStream } from '../../syntax/stream.ts';
import { parsePositionArea, type PositionArea } from '../anchors/position-area.ts';
import { property, type PropertyModule } from '../property.ts';
import { keywords, literal } from '../values/basic.ts';
import { commaList, keywordSet, orKeywords } from '../values/combinators.ts';
import { parseDashedIdent } from '../values/identifiers.ts';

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

const dashedIdent = literal(parseDashedIdent);
const positionArea = literal(parsePositionArea, (words) => words.join(' '));

const visibility = keywordSet('always', ['anchors-valid'], ['anchors-visible'], ['no-overflow']);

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
