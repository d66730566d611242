import { parseAll, type TokenStream } from '../../syntax/stream.ts';
import { someToken, type Token } from '../../syntax/tokens.ts';
import type { ComputedStyle } from '../computed-style.ts';
import { fallbackKey, parseFallback } from '../properties/anchors.ts';
import { parseContainerName } from '../properties/container.ts';
import type { ComputeContext } from '../property.ts';
import { parseCondition, type Condition } from './condition.ts';
import { parseFeature, SIZE_FEATURES, type Feature, type QuerySubject } from './features.ts';
import { parseStyleQuery, type StyleSubject } from './style-query.ts';

/** An element as a container query sees it. It has a size only along the axes that it contains. */
export interface QueryContainer extends QuerySubject, StyleSubject {
  readonly units: ComputeContext;
  readonly style: ComputedStyle;
  /** For an anchored container, the key of the position fallback that it has taken. */
  readonly fallback: string | undefined;
}

export interface ContainerQuery {
  readonly name: string | undefined;
  /** The features that it asks about, which decide the ancestors that can answer. */
  readonly features: readonly Feature<QueryContainer>[];
  readonly condition: Condition<QueryContainer>;
}

export type ContainerQueryList = readonly ContainerQuery[];

function logicalSize(isInline: boolean): Feature<QueryContainer> {
  const read = ({ size, style }: QueryContainer): number | undefined =>
    (style.writingMode === 'horizontal-tb') === isInline ? size.width : size.height;
  return { ...SIZE_FEATURES.width, read };
}

const FEATURES = new Map<string, Feature<QueryContainer>>([
  ...Object.entries(SIZE_FEATURES),
  ['inline-size', logicalSize(true)],
  ['block-size', logicalSize(false)],
]);

const FALLBACK: Feature<QueryContainer> = { keywords: [], read: ({ fallback }) => fallback };

/** `fallback` or `fallback: flip-block`, in `anchored()`. */
function parseAnchoredFeature({ children }: Token): Condition<QueryContainer> | undefined {
  return parseAll(children, (stream): Condition<QueryContainer> | undefined => {
    if (!stream.keyword('fallback')) return undefined;
    if (!stream.delim(':')) return ({ fallback }) => fallback !== 'none';
    const key = stream.keyword('none') ?? fallbackKey(parseFallback(stream));
    return ({ fallback }) => fallback === key;
  });
}

function parseContainerQuery(stream: TokenStream): ContainerQuery | undefined {
  const name = parseContainerName(stream);
  const features: Feature<QueryContainer>[] = [];
  const find = (featureName: string): Feature<QueryContainer> | undefined => {
    const feature = FEATURES.get(featureName);
    if (feature) features.push(feature);
    return feature;
  };
  const parseLeaf = (token: Token): Condition<QueryContainer> | undefined => {
    if (token.type === '(') return parseFeature(token.children, find);
    if (token.keyword === 'anchored') {
      features.push(FALLBACK);
      return (
        parseAnchoredFeature(token) ?? parseAll(token.children, (inner) => parseCondition(inner, parseAnchoredFeature))
      );
    }
    return token.keyword === 'style' ? parseStyleQuery(token) : undefined;
  };
  const condition = name && stream.isDone ? () => true : parseCondition(stream, parseLeaf);
  return condition && { name, features, condition };
}

/** The prelude of `@container` (CSS Conditional 5 §5.4). One that asks for a scroll state is not supported. */
export function parseContainerQueryList(tokens: readonly Token[]): ContainerQueryList | undefined {
  if (someToken(tokens, ({ type, keyword }) => type === 'function' && keyword === 'scroll-state')) return undefined;
  return parseAll(tokens, (stream) => stream.commaList(parseContainerQuery));
}
