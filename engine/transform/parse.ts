import type { LengthPercentage } from '../syntax/length.ts';
import {
  NON_NEGATIVE,
  parseAngleOrZero,
  parseFactor,
  parseLength,
  parseLengthPercentage,
  parseNumber,
} from '../syntax/numeric.ts';
import { TokenStream, type Parser } from '../syntax/stream.ts';
import type { Specified } from '../syntax/units.ts';
import {
  FUNCTIONS,
  type FunctionName,
  type ParameterType,
  type TransformFunction,
  type TransformList,
} from './functions.ts';

/** By the name in lower case. */
export const FUNCTION_NAMES: ReadonlyMap<string, FunctionName> = new Map(
  Object.keys(FUNCTIONS).map((name) => [name.toLowerCase(), name as FunctionName]),
);

const ARGUMENTS: Record<ParameterType, Parser<Specified<LengthPercentage>>> = {
  x: parseLengthPercentage,
  y: parseLengthPercentage,
  length: parseLength,
  depth: (stream) => (stream.keyword('none') ? () => Infinity : parseLength(stream, NON_NEGATIVE)),
  number: parseNumber,
  factor: parseFactor,
  angle: parseAngleOrZero,
};

/** §4: `none | <transform-list>`. */
export function parseTransformList(stream: TokenStream): Specified<TransformList> | undefined {
  if (stream.keyword('none')) return () => [];
  const functions = stream.repeat(parseFunction);
  return functions.length > 0 ? (context) => functions.map((fn) => fn(context)) : undefined;
}

function parseFunction(stream: TokenStream): Specified<TransformFunction> | undefined {
  const token = stream.next();
  const name = token?.type === 'function' ? FUNCTION_NAMES.get(token.keyword) : undefined;
  if (!name) return undefined;
  const { parameters, required } = FUNCTIONS[name];
  const inside = new TokenStream(token!.children);
  let index = 0;
  const args = inside.commaList(() =>
    index < parameters.length ? ARGUMENTS[parameters[index++]!](inside) : undefined,
  );
  if (!args || !inside.isDone || args.length < required) return undefined;
  return (context) => ({ name, args: args.map((arg) => arg(context)) });
}
