import { parseInteger, parseNumber } from '../../syntax/numeric.ts';
import { tokenize } from '../../syntax/tokens.ts';
import { inherited, lacking, property, type PropertyModule, type ValueType } from '../property.ts';
import { keywords } from '../values/basic.ts';
import { orKeywords } from '../values/combinators.ts';
import { expandAnyOrder } from '../values/shorthands.ts';

const trim = keywords('none', 'trim-start', 'trim-end', 'trim-both');

const edges: ValueType<{ readonly over: 'text' | 'cap' | 'ex'; readonly under: 'text' | 'alphabetic' }> = {
  parse(stream) {
    const over = stream.keyword('text', 'cap', 'ex');
    const under = stream.keyword('text', 'alphabetic') ?? (over === 'text' ? over : undefined);
    return over && under && (() => ({ over, under }));
  },
  serialize: ({ over, under }) => (over === under ? over : `${over} ${under}`),
};
const edge = orKeywords(edges, 'auto');

/** How many lines tall the letter is, and on which line its baseline is. */
const initialLetter: ValueType<{ readonly size: number; readonly sink: number }> = {
  parse(stream) {
    const size = parseNumber(stream, { min: 1, max: 1000 });
    const sink = stream.keyword('drop', 'raise') === 'raise' ? () => 1 : parseInteger(stream, { min: 1, max: 1000 });
    return size && ((context) => ({ size: size(context), sink: sink?.(context) ?? Math.floor(size(context)) }));
  },
  serialize: ({ size, sink }) => `${size} ${sink}`,
};

/** CSS Inline Layout 3: baselines, trimming the leading, and drop caps. */
export const inline = {
  longhands: {
    textBoxTrim: property(
      lacking(trim, 'does not reach the lines of the blocks inside a block', (_, { childDisplays }) =>
        childDisplays().some((display) => display === 'block' || display === 'list-item'),
      ),
      'none',
    ),
    textBoxEdge: inherited(edge, 'auto'),
    baselineSource: property(keywords('auto', 'first', 'last'), 'auto'),
    initialLetter: property(
      lacking(
        orKeywords(initialLetter, 'normal'),
        'makes no room above the line for a raised letter',
        (value) => value !== 'normal' && value.sink < Math.floor(value.size),
      ),
      'normal',
    ),
  },
  shorthands: {
    'text-box': {
      longhands: ['text-box-trim', 'text-box-edge'],
      expand(stream) {
        if (stream.keyword('normal')) return [];
        const parts = expandAnyOrder(stream, [trim, edge]);
        return parts && [parts[0] ?? tokenize('trim-both'), parts[1]];
      },
    },
  },
  aliases: { '-webkit-initial-letter': 'initial-letter' },
} satisfies PropertyModule;
