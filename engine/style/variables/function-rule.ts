import { isDelim, serializeTokens, splitTokens, type Token } from '../../syntax/tokens.ts';
import type { DescriptorRule } from '../sheets/sheet.ts';
import { parseSyntax, type Registration } from './registration.ts';
import { isCustomPropertyName } from './substitution.ts';

/** The alternatives of a syntax. Nothing for `*`. */
export type Syntax = Registration['types'];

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

/** One component, or `type()` around any syntax. False where it is neither. */
function parseType(tokens: readonly Token[]): Syntax | false {
  if (tokens.length === 0) return undefined;
  const isWrapped = tokens.length === 1 && tokens[0]!.type === 'function' && tokens[0]!.keyword === 'type';
  const text = serializeTokens(isWrapped ? tokens[0]!.children : tokens);
  return text === '*' ? undefined : (parseSyntax(text) ?? false);
}

function parseParameter([name, ...rest]: readonly Token[]): Parameter | undefined {
  const colon = rest.findIndex((token) => isDelim(token, ':'));
  const syntax = parseType(colon < 0 ? rest : rest.slice(0, colon));
  if (name?.type !== 'ident' || !isCustomPropertyName(name.value) || syntax === false) return undefined;
  return { name: name.value, syntax, fallback: colon < 0 ? undefined : rest.slice(colon + 1) };
}

function parseFunctionRule({ prelude: [call, keyword, ...type], block }: DescriptorRule): CustomFunction | undefined {
  if (call?.type !== 'function' || !isCustomPropertyName(call.value)) return undefined;
  const parameters = call.children.length === 0 ? [] : splitTokens(call.children).map(parseParameter);
  const returns = keyword && (keyword.keyword === 'returns' && type.length > 0 ? parseType(type) : false);
  if (returns === false || !parameters.every((each) => each !== undefined)) return undefined;
  return new Set(parameters.map(({ name }) => name)).size === parameters.length
    ? { parameters, returns, body: block }
    : undefined;
}

/** By name. The last valid rule wins. */
export function parseFunctionRules(
  rules: readonly DescriptorRule[],
  onInvalid: (rule: DescriptorRule) => void,
): Map<string, CustomFunction> {
  const functions = new Map<string, CustomFunction>();
  for (const rule of rules) {
    const parsed = parseFunctionRule(rule);
    if (parsed) functions.set(rule.prelude[0]!.value, parsed);
    else onInvalid(rule);
  }
  return functions;
}
