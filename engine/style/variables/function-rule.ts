import { isDelim, splitTokens, type Token } from '../../syntax/tokens.ts';
import type { DescriptorRule, Named } from '../sheets/sheet.ts';
import { isCustomPropertyName } from './substitution.ts';
import { parseType, type Syntax } from './syntax.ts';

interface Parameter {
  readonly name: string;
  readonly syntax: Syntax;
  readonly fallback: readonly Token[] | undefined;
}

/** CSS Mixins: what an `@function` rule defines. */
export interface CustomFunction {
  readonly parameters: readonly Parameter[];
  readonly returns: Syntax;
  readonly body: readonly Token[];
}

function parseParameter([name, ...rest]: readonly Token[]): Parameter | undefined {
  const colon = rest.findIndex((token) => isDelim(token, ':'));
  const syntax = parseType(colon < 0 ? rest : rest.slice(0, colon));
  if (name?.type !== 'ident' || !isCustomPropertyName(name.value) || syntax === false) return undefined;
  return { name: name.value, syntax, fallback: colon < 0 ? undefined : rest.slice(colon + 1) };
}

export function parseFunctionRule({ prelude: [call, keyword, ...type], block }: DescriptorRule): Named<CustomFunction> {
  if (call?.type !== 'function' || !isCustomPropertyName(call.value)) return undefined;
  const parameters = call.children.length === 0 ? [] : splitTokens(call.children).map(parseParameter);
  const returns = keyword && (keyword.keyword === 'returns' && type.length > 0 ? parseType(type) : false);
  if (returns === false || !parameters.every((each) => each !== undefined)) return undefined;
  return new Set(parameters.map(({ name }) => name)).size === parameters.length
    ? [call.value, { parameters, returns, body: block }]
    : undefined;
}
