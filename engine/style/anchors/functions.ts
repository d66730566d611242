import type { Quantity, Variables } from '../../syntax/calc.ts';
import { resolveLength, type LengthPercentage, type PendingCalculation } from '../../syntax/length.ts';
import { parseLengthPercentage, parsePercentage } from '../../syntax/numeric.ts';
import { TokenStream } from '../../syntax/stream.ts';
import { serializeTokens, type Token } from '../../syntax/tokens.ts';
import type { Specified } from '../../syntax/units.ts';
import { parseDashedIdent } from '../values/identifiers.ts';

// CSS Anchor Positioning: `anchor()` and `anchor-size()`.

const ANCHOR_SIDES = [
  'inside',
  'outside',
  'top',
  'left',
  'right',
  'bottom',
  'start',
  'end',
  'self-start',
  'self-end',
] as const;
const ANCHOR_SIZES = ['width', 'height', 'block', 'inline', 'self-block', 'self-inline'] as const;

/** What is asked of an anchor: where a side is, or a fraction of the way from start to end, or a size. */
export type AnchorQuery = { readonly name: string | undefined } & (
  | { readonly kind: 'side'; readonly side: (typeof ANCHOR_SIDES)[number] | number }
  | { readonly kind: 'size'; readonly size: (typeof ANCHOR_SIZES)[number] | undefined }
);

/** It waits in a calculation until layout. Its one operand, if it has any, is its fallback. */
interface AnchorFunction extends PendingCalculation {
  readonly query: AnchorQuery;
}

function parseQuery(stream: TokenStream, isSize: boolean): Specified<AnchorQuery> | undefined {
  const leading = parseDashedIdent(stream);
  const size = isSize ? stream.keyword(...ANCHOR_SIZES) : undefined;
  const side = isSize ? undefined : (stream.keyword(...ANCHOR_SIDES, 'center') ?? parsePercentage(stream));
  const name = leading ?? parseDashedIdent(stream);
  if (isSize) return () => ({ kind: 'size', name, size });
  if (typeof side === 'function') return (context) => ({ kind: 'side', name, side: side(context) });
  return side && (() => ({ kind: 'side', name, side: side === 'center' ? 0.5 : side }));
}

function functionsNamed(...names: string[]): Variables {
  const parse = (token: Token): Quantity | undefined => {
    if (token.type !== 'function' || !names.includes(token.keyword)) return undefined;
    const stream = new TokenStream(token.children);
    const query = parseQuery(stream, token.keyword === 'anchor-size');
    const hasFallback = stream.peek() === token.children[0] ? !stream.isDone : stream.delim(',');
    const fallback = hasFallback ? parseLengthPercentage(stream, undefined, variables) : undefined;
    if (!query || !stream.isDone || (hasFallback && !fallback)) return undefined;
    const text = serializeTokens([token]);
    const compute: Specified<AnchorFunction> = (context) => ({
      operator: 'sum',
      operands: fallback ? [fallback(context)] : [],
      text,
      query: query(context),
    });
    return { dimension: 'length', hasPercentage: true, compute };
  };
  const variables: Variables = { get: () => undefined, parse };
  return variables;
}

export const INSET_FUNCTIONS = functionsNamed('anchor', 'anchor-size');
export const SIZE_FUNCTIONS = functionsNamed('anchor-size');

export function hasAnchorFunction(value: LengthPercentage | string): value is PendingCalculation {
  return (
    typeof value === 'object' && 'operands' in value && ('query' in value || value.operands.some(hasAnchorFunction))
  );
}

/** Nothing where a function has neither an answer nor a fallback, which makes its declaration invalid. */
export function answerQueries(
  value: LengthPercentage,
  answer: (query: AnchorQuery) => number | undefined,
): LengthPercentage | undefined {
  if (!hasAnchorFunction(value)) return value;
  const operands = value.operands.map((operand) => answerQueries(operand, answer));
  if ('query' in value) return answer((value as AnchorFunction).query) ?? operands[0];
  if (!operands.every((operand) => operand !== undefined)) return undefined;
  const isPlain = operands.every((operand) => typeof operand === 'number') && !('isFitContent' in value);
  return isPlain ? resolveLength({ ...value, operands }, 0) : { ...value, operands };
}
