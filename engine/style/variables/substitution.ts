import { Memo } from '../../host/cache.ts';
import { enforceLimit, type Limits } from '../../host/limits.ts';
import { parseAll } from '../../syntax/stream.ts';
import { isDelim, someToken, tokenize, type Token } from '../../syntax/tokens.ts';
import { UNITS } from '../../syntax/units.ts';
import { CustomProperties } from './custom-properties.ts';
import { parseType } from './syntax.ts';

/** Where `var()` and `attr()` get their values: `--name` for a custom property, any other name for an attribute. */
export interface Substitutes {
  readonly limits: Limits;
  readonly memo: Memo;
  lookUp(name: string): Substitute;
  /** The result of `if()` or of a custom function. */
  call(token: Token): readonly Token[] | undefined;
}

type Substitute = readonly Token[] | string | undefined;

interface ValueSize {
  readonly bytes: number;
  readonly depth: number;
}

const ZERO_PX = tokenize('0px');

function isCall({ keyword }: Token): boolean {
  return keyword === 'if' || keyword.startsWith('--');
}

function isSubstitution(token: Token): boolean {
  const { type, keyword } = token;
  return type === 'function' && (keyword === 'var' || keyword === 'env' || keyword === 'attr' || isCall(token));
}

export function hasSubstitution(tokens: readonly Token[]): boolean {
  return someToken(tokens, isSubstitution);
}

export function isCustomPropertyName(name: string): boolean {
  return name.length > 2 && name.startsWith('--');
}

function isStray(token: Token): boolean {
  return isDelim(token, '!') || isDelim(token, ';');
}

function isMalformed(token: Token): boolean {
  if (!isSubstitution(token)) return token.type === 'bad';
  if (isCall(token)) return token.keyword === 'if' && !token.children.some((child) => isDelim(child, ':'));
  const [name, comma] = token.children;
  if (name?.type !== 'ident' || token.children.some(isStray)) return true;
  return (
    token.keyword === 'var' && (!isCustomPropertyName(name.value) || (comma !== undefined && !isDelim(comma, ',')))
  );
}

/** `<declaration-value>?`, with well-formed substitution functions: all that can be checked when parsing. */
export function isSubstitutable(tokens: readonly Token[]): boolean {
  return !tokens.some(isStray) && !someToken(tokens, isMalformed);
}

/** Substituted values share their parts, so measuring each part once keeps an exponential value cheap to refuse. */
function sizeOf(tokens: readonly Token[], memo: Memo): ValueSize {
  return memo.remember(sizeOf, tokens, () => {
    let [bytes, depth] = [0, 0];
    for (const { text, children } of tokens) {
      const inner = children.length > 0 ? sizeOf(children, memo) : undefined;
      bytes += text.length + (inner?.bytes ?? 0);
      if (inner) depth = Math.max(depth, inner.depth + 1);
    }
    return { bytes, depth };
  });
}

function stringToken(value: string, like: Token): Token {
  return { ...like, type: 'string', text: JSON.stringify(value), value, keyword: value, children: [] };
}

/** CSS Values 5 §7.7. The type is a unit, `type(...)` or, by default, a string. */
function attributeValue([name, type]: readonly Token[], from: Substitutes): readonly Token[] | undefined {
  const text = from.lookUp(name!.value);
  if (typeof text !== 'string') return undefined;
  if (!type || type.keyword === 'raw-string') return [stringToken(text, name!)];
  const tokens = tokenize(text, from.limits);
  if (type.type === 'function') {
    const syntax = parseType([type]);
    if (syntax === false || someToken(tokens, (token) => token.type === 'url' || token.keyword === 'url')) {
      return undefined;
    }
    return !syntax || hasSubstitution(tokens) || syntax.some(({ parse }) => parseAll(tokens, parse))
      ? tokens
      : undefined;
  }
  if (tokens.length !== 1 || tokens[0]!.type !== 'number') return undefined;
  if (type.keyword === 'number') return tokens;
  return UNITS.has(type.keyword) || isDelim(type, '%') ? tokenize(tokens[0]!.text + type.text) : undefined;
}

function replacementOf(call: Token, from: Substitutes): readonly Token[] | undefined {
  if (isCall(call)) return from.call(call);
  const { keyword, children } = call;
  const comma = children.findIndex((token) => isDelim(token, ','));
  const name = children[0]!;
  let value: readonly Token[] | undefined;
  if (keyword === 'var') value = from.lookUp(name.value) as readonly Token[] | undefined;
  else if (keyword === 'attr') value = attributeValue(comma < 0 ? children : children.slice(0, comma), from);
  else if (/^safe-area-(?:max-)?inset-(?:top|right|bottom|left)$/.test(name.value)) value = ZERO_PX;
  if (value) return value;
  if (comma >= 0) return substitute(children.slice(comma + 1), from);
  return keyword === 'attr' && children.length === 1 ? [stringToken('', name)] : undefined;
}

/** CSS Variables §3. Nothing where the value is invalid at computed-value time. */
export function substitute(tokens: readonly Token[], from: Substitutes): readonly Token[] | undefined {
  if (!hasSubstitution(tokens)) return tokens;
  const result: Token[] = [];
  let bytes = 0;
  let isValid = true;
  for (const token of tokens) {
    const inner = isSubstitution(token) ? replacementOf(token, from) : substitute(token.children, from);
    // The rest is still visited, since it may close a cycle.
    if (!inner) isValid = false;
    else if (inner === token.children) result.push(token);
    else {
      const size = sizeOf(inner, from.memo);
      enforceLimit(from.limits, 'valueBytes', (bytes += size.bytes));
      enforceLimit(from.limits, 'cssDepth', size.depth);
      if (!isSubstitution(token)) result.push({ ...token, children: inner });
      else inner.forEach((each, i) => result.push(i === 0 ? { ...each, spaceBefore: token.spaceBefore } : each));
    }
  }
  return isValid ? result : undefined;
}

/** The same outside the cascade, where there are no attributes or functions but only a finished style's variables. */
export function substituteVariables(
  tokens: readonly Token[],
  variables: CustomProperties,
  limits: Limits,
): readonly Token[] | undefined {
  if (!hasSubstitution(tokens)) return tokens;
  const from: Substitutes = { limits, memo: new Memo(), lookUp: (name) => variables.get(name), call: () => undefined };
  return isSubstitutable(tokens) ? substitute(tokens, from) : undefined;
}

interface Resolution<T> {
  /** Nothing where a reference has neither a value nor a fallback. */
  readonly tokens: readonly Token[] | undefined;
  readonly result: T | undefined;
}

type Answer<T> = Resolution<T> & { readonly inputs: [string, Substitute][] };

/** A value with `var()` or another substitution function in it, which can be parsed only for a given element. */
export class Template<T> {
  constructor(
    private readonly tokens: readonly Token[],
    private readonly parse: (tokens: readonly Token[]) => T | undefined,
  ) {}

  /** Most elements give a rule the same variables, so the last answer is kept with what it depended on. */
  resolve(from: Substitutes): Resolution<T> {
    const { limits, memo } = from;
    const kept = memo.remember(Template, this, (): { last?: Answer<T> } => ({}));
    const { last } = kept;
    if (last?.inputs.every(([name, value]) => from.lookUp(name) === value)) return last;

    const inputs: [string, Substitute][] = [];
    const lookUp = (name: string): Substitute => {
      const value = from.lookUp(name);
      inputs.push([name, value]);
      return value;
    };
    let hasCalled = false;
    const call: Substitutes['call'] = (token) => {
      hasCalled = true;
      return from.call(token);
    };
    const tokens = substitute(this.tokens, { limits, memo, lookUp, call });
    const answer = { inputs, tokens, result: tokens && this.parse(tokens) };
    // What a function computes may depend on more than variables, such as the font size.
    if (!hasCalled) kept.last = answer;
    return answer;
  }
}
