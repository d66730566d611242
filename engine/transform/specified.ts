import { serializeNumber } from '../syntax/length.ts';
import { serializeSpecifiedNumeric } from '../syntax/specified.ts';
import { isDelim, type Token } from '../syntax/tokens.ts';
import { FUNCTIONS, type ParameterType } from './functions.ts';
import { FUNCTION_NAMES } from './parse.ts';

const UNIT_OF_ZERO: Record<ParameterType, string> = {
  x: 'px',
  y: 'px',
  length: 'px',
  depth: 'px',
  angle: 'deg',
  number: '',
  factor: '',
};

export function serializeSpecifiedArgument(token: Token, type: ParameterType): string {
  if (type === 'factor' && token.type === 'percentage') return serializeNumber(token.number / 100);
  return serializeSpecifiedNumeric(token, UNIT_OF_ZERO[type]);
}

/** §4.1, for a valid specified value: relative units stay as they were written. */
export function serializeSpecifiedList(tokens: readonly Token[]): string {
  const functions = tokens.map(({ keyword, children }) => {
    const name = FUNCTION_NAMES.get(keyword);
    if (!name) return keyword;
    const { parameters } = FUNCTIONS[name];
    const args = children.filter((token) => !isDelim(token, ','));
    return `${name}(${args.map((token, index) => serializeSpecifiedArgument(token, parameters[index]!)).join(', ')})`;
  });
  return functions.join(' ');
}

/** An origin with both of its axes, the horizontal one first, and any depth after them. */
export function serializeSpecifiedOrigin(tokens: readonly Token[]): string {
  const parts = tokens.map((token) => serializeSpecifiedNumeric(token, 'px'));
  if (parts.length === 1) parts.push('center');
  const width = parts.length === 4 ? 2 : 1;
  const [first, second] = [parts.slice(0, width), parts.slice(width, 2 * width)];
  const isSwapped = first[0] === 'top' || first[0] === 'bottom' || second[0] === 'left' || second[0] === 'right';
  return [...(isSwapped ? [...second, ...first] : [...first, ...second]), ...parts.slice(2 * width)].join(' ');
}
