import { parseAll, type TokenStream } from '../../syntax/stream.ts';
import { someToken, type Token } from '../../syntax/tokens.ts';

/** True, false or unknown: the three-valued logic of Media Queries §3.1. */
export type Condition<Subject> = (subject: Subject) => boolean | undefined;

/** Reads a function or parenthesized block that holds one test. */
export type LeafParser<Subject> = (token: Token) => Condition<Subject> | undefined;

/** The grammar of `not`, `and` and `or` that `@media`, `@supports` and `@container` share. */
export function parseCondition<Subject>(
  stream: TokenStream,
  parseLeaf: LeafParser<Subject>,
  allowsOr: boolean = true,
): Condition<Subject> | undefined {
  if (stream.keyword('not')) {
    const operand = parseInParens(stream, parseLeaf);
    return operand && negation(operand);
  }
  const first = parseInParens(stream, parseLeaf);
  const operator = first && (allowsOr ? stream.keyword('and', 'or') : stream.keyword('and'));
  if (!operator) return first;
  const operands = [first];
  do {
    const operand = parseInParens(stream, parseLeaf);
    if (!operand) return undefined;
    operands.push(operand);
  } while (stream.keyword(operator));
  const decisive = operator === 'or';
  return (subject) => {
    const results = operands.map((operand) => operand(subject));
    if (results.includes(decisive)) return decisive;
    return results.includes(undefined) ? undefined : !decisive;
  };
}

export function negation<Subject>(condition: Condition<Subject>): Condition<Subject> {
  return (subject) => {
    const result = condition(subject);
    return result === undefined ? undefined : !result;
  };
}

function parseInParens<Subject>(stream: TokenStream, parseLeaf: LeafParser<Subject>): Condition<Subject> | undefined {
  const token = stream.next();
  if (token?.type !== '(' && token?.type !== 'function') return undefined;
  if (someToken(token.children, (child) => child.type === 'bad')) return undefined;
  const nested = token.type === '(' ? parseAll(token.children, (inner) => parseCondition(inner, parseLeaf)) : undefined;
  return nested ?? parseLeaf(token) ?? (() => undefined);
}
