import { parseAngle, parsePercent, parseResolution, parseTime } from '../../syntax/numeric.ts';
import { parseAll } from '../../syntax/stream.ts';
import { serializeTokens, tokenize, type Token } from '../../syntax/tokens.ts';
import type { ComputeContext, ValueType } from '../property.ts';
import { LONGHAND } from '../table.ts';
import { color, integer, length, lengthPercentage, literal, number, scalar } from '../values/basic.ts';
import { listOf } from '../values/combinators.ts';

// The syntax strings of CSS Properties and Values §5, as `@property`, `@function` and `attr()` take them.

/** The alternatives of a syntax. Nothing for `*`. */
export type Syntax = readonly ValueType<unknown>[] | undefined;

/** One token that computes to itself. */
function verbatim(accepts: (token: Token) => boolean): ValueType<Token> {
  return literal(
    (stream) => (!stream.isDone && accepts(stream.peek()!) ? stream.next() : undefined),
    (token) => serializeTokens([token]),
  );
}

const isFunctionOrUrl = ({ type }: Token): boolean => type === 'url' || type === 'function';

const DATA_TYPES = new Map<string, ValueType<unknown>>(
  Object.entries({
    length: length(),
    number: number(),
    integer: integer(),
    percentage: scalar(parsePercent, '%'),
    'length-percentage': lengthPercentage(),
    angle: scalar(parseAngle, 'deg'),
    time: scalar(parseTime, 'ms'),
    resolution: scalar(parseResolution, 'dppx'),
    color,
    'custom-ident': verbatim(({ type }) => type === 'ident'),
    string: verbatim(({ type }) => type === 'string'),
    url: verbatim(isFunctionOrUrl),
    image: verbatim(isFunctionOrUrl),
    'transform-function': LONGHAND.transform.type,
    'transform-list': LONGHAND.transform.type,
  }),
);

function parseSyntaxComponent(text: string): ValueType<unknown> | undefined {
  const [, dataType, keyword, multiplier] = /^\s*(?:<([a-z-]+)>|([\w-]+))([+#]?)\s*$/.exec(text) ?? [];
  const type = keyword
    ? verbatim((token) => token.type === 'ident' && token.value === keyword)
    : DATA_TYPES.get(dataType!);
  return type && multiplier ? listOf(type, multiplier === '#' ? ', ' : ' ') : type;
}

export function parseSyntax(text: string): ValueType<unknown>[] | undefined {
  const types = text.split('|').map(parseSyntaxComponent);
  return types.every((type) => type !== undefined) ? types : undefined;
}

/** One component, or `type()` around any syntax. False where it is neither. */
export function parseType(tokens: readonly Token[]): Syntax | false {
  if (tokens.length === 0) return undefined;
  const isWrapped = tokens.length === 1 && tokens[0]!.type === 'function' && tokens[0]!.keyword === 'type';
  const text = serializeTokens(isWrapped ? tokens[0]!.children : tokens);
  return text === '*' ? undefined : (parseSyntax(text) ?? false);
}

/** The first alternative of a registered syntax that the tokens match, and their computed value under it. */
export function typedValue(
  tokens: readonly Token[],
  types: readonly ValueType<unknown>[],
  context: ComputeContext,
): { type: ValueType<unknown>; value: unknown } | undefined {
  for (const type of types) {
    const specified = parseAll(tokens, type.parse);
    if (specified) return { type, value: specified(context) };
  }
  return undefined;
}

/** The computed value as tokens again, or nothing where the tokens do not match the syntax. */
export function computeTyped(
  tokens: readonly Token[],
  types: Syntax,
  context: ComputeContext,
): readonly Token[] | undefined {
  if (!types) return tokens;
  const typed = typedValue(tokens, types, context);
  if (!typed) return undefined;
  // A colour keeps its text, and with it its colour space.
  return typed.type === color ? tokens : tokenize(typed.type.serialize(typed.value));
}
