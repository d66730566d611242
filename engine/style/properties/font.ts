import type { FontFamily } from '../../host/fonts.ts';
import { resolveLength } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseLengthPercentage, parseNumber } from '../../syntax/numeric.ts';
import { inherited, type PropertyModule, type ValueType } from '../property.ts';
import { keywords, scalar } from '../values/basic.ts';
import { commaList } from '../values/combinators.ts';

const GENERIC_FAMILIES = new Set(['serif', 'sans-serif', 'monospace', 'cursive', 'fantasy', 'system-ui']);

const fontFamily: ValueType<FontFamily> = {
  parse(stream) {
    const isQuoted = stream.peek()?.type === 'string';
    const words = isQuoted
      ? [stream.next()!]
      : stream.repeat(() => (stream.peek()?.type === 'ident' ? stream.next() : undefined));
    const name = words.map((word) => word.value).join(' ');
    const family = { name, isGeneric: !isQuoted && GENERIC_FAMILIES.has(name.toLowerCase()) };
    return words.length > 0 ? () => family : undefined;
  },
  serialize: ({ name }) => (name.includes(' ') ? JSON.stringify(name) : name),
};

const fontSize = scalar(
  (stream) => {
    const size = parseLengthPercentage(stream, NON_NEGATIVE);
    return size && ((context) => resolveLength(size(context), context.inherited.fontSize));
  },
  'px',
  NON_NEGATIVE,
);

const WEIGHTS = { min: 1, max: 1000 };
const fontWeight = scalar(
  (stream) => {
    const name = stream.keyword('normal', 'bold');
    return name ? () => (name === 'bold' ? 700 : 400) : parseNumber(stream, WEIGHTS);
  },
  '',
  WEIGHTS,
);

export const font = {
  longhands: {
    fontFamily: inherited(commaList(fontFamily), [{ name: 'serif', isGeneric: true }]),
    fontSize: inherited(fontSize, 16),
    fontWeight: inherited(fontWeight, 400),
    fontStyle: inherited(keywords('normal', 'italic', 'oblique'), 'normal'),
  },
} satisfies PropertyModule;
