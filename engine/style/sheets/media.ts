import type { Size } from '../../geometry/rect.ts';
import type { Settings } from '../../host/host.ts';
import { parseInteger, parseNumber, parseResolution } from '../../syntax/numeric.ts';
import { parseAll, type TokenStream } from '../../syntax/stream.ts';
import { splitTokens, type Token } from '../../syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../../syntax/units.ts';
import { negation, parseCondition, type Condition } from './condition.ts';
import { parseFeature, SIZE_FEATURES, type Feature, type QuerySubject } from './features.ts';

/** What media queries see: a colour screen with a mouse, or paper of that size. */
export interface Medium extends QuerySubject {
  readonly media: Settings['media'];
  readonly colorScheme: Settings['colorScheme'];
  readonly pixelRatio: number;
  readonly hasScripts: boolean;
  /** Whether the styles are those that the first transitions start from. `@starting-style` is a query for this. */
  readonly isStarting?: boolean;
}

export type MediaQueryList = (medium: Medium) => boolean;

export function mediumOf(viewport: Size, { media, colorScheme, pixelRatio, hasScripts }: Settings): Medium {
  return { size: viewport, units: { ...DEFAULT_UNIT_CONTEXT, viewport }, media, colorScheme, pixelRatio, hasScripts };
}

/** A feature that always has the first of its keywords. */
function fixed(...keywords: string[]): Feature<Medium> {
  return { keywords, read: () => keywords[0] };
}

/** A feature that has the first of its keywords on a screen, and the second in print. */
function byMediaType(...keywords: string[]): Feature<Medium> {
  return { keywords, read: ({ media }) => keywords[media === 'screen' ? 0 : 1] };
}

const FEATURES = new Map<string, Feature<Medium>>(
  Object.entries({
    ...SIZE_FEATURES,
    'device-width': SIZE_FEATURES.width,
    'device-height': SIZE_FEATURES.height,
    'device-aspect-ratio': SIZE_FEATURES['aspect-ratio'],
    resolution: { parse: parseResolution, read: (medium: Medium) => medium.pixelRatio },
    '-webkit-device-pixel-ratio': { parse: parseNumber, read: (medium: Medium) => medium.pixelRatio },
    '-webkit-transform-3d': { parse: parseInteger, read: () => 1 },
    color: { parse: parseInteger, read: () => 8 },
    'color-index': { parse: parseInteger, read: () => 0 },
    monochrome: { parse: parseInteger, read: () => 0 },
    grid: { parse: parseInteger, read: () => 0 },
    'prefers-color-scheme': { keywords: ['light', 'dark'], read: (medium: Medium) => medium.colorScheme },
    'prefers-reduced-motion': fixed('no-preference', 'reduce'),
    'prefers-reduced-transparency': fixed('no-preference', 'reduce'),
    'prefers-contrast': fixed('no-preference', 'more', 'less', 'custom'),
    'forced-colors': fixed('none', 'active'),
    'color-gamut': fixed('srgb', 'p3', 'rec2020'),
    'dynamic-range': fixed('standard', 'high'),
    'display-mode': fixed('browser', 'fullscreen', 'standalone', 'minimal-ui', 'picture-in-picture'),
    'overflow-block': byMediaType('scroll', 'paged', 'none'),
    'overflow-inline': byMediaType('scroll', 'none'),
    hover: fixed('hover', 'none'),
    'any-hover': fixed('hover', 'none'),
    pointer: fixed('fine', 'coarse', 'none'),
    'any-pointer': fixed('fine', 'coarse', 'none'),
    update: byMediaType('fast', 'none', 'slow'),
    scripting: {
      keywords: ['none', 'initial-only', 'enabled'],
      read: (medium: Medium) => (medium.hasScripts ? 'enabled' : 'none'),
    },
  }),
);

const RESERVED = new Set(['only', 'not', 'and', 'or', 'layer']);

function parseMediaFeature(token: Token): Condition<Medium> | undefined {
  return token.type === '(' ? parseFeature(token.children, (name) => FEATURES.get(name)) : undefined;
}

/** `[not | only]? <media-type> [and <media-condition-without-or>]?` */
function parseTypedQuery(stream: TokenStream): Condition<Medium> | undefined {
  const modifier = stream.keyword('not', 'only');
  const type = stream.next();
  if (type?.type !== 'ident' || RESERVED.has(type.keyword)) return undefined;
  const condition: Condition<Medium> | undefined = stream.keyword('and')
    ? parseCondition(stream, parseMediaFeature, false)
    : () => true;
  if (!condition) return undefined;
  const query: Condition<Medium> = (medium) =>
    (type.keyword === 'all' || type.keyword === medium.media) && condition(medium);
  return modifier === 'not' ? negation(query) : query;
}

/** An invalid query matches nothing, and leaves the others of the list alone (Media Queries §3.2). */
export function parseMediaQueryList(tokens: readonly Token[]): MediaQueryList {
  if (tokens.length === 0) return () => true;
  const queries = splitTokens(tokens).map(
    (part) => parseAll(part, parseTypedQuery) ?? parseAll(part, (stream) => parseCondition(stream, parseMediaFeature)),
  );
  return (medium) => queries.some((query) => query?.(medium));
}
