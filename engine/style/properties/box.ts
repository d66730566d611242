import { NON_NEGATIVE, parseNumber } from '../../syntax/numeric.ts';
import { serializeNumber } from '../../syntax/length.ts';
import { inherited, property, type PropertyModule, type ValueType } from '../property.ts';
import { integer, keywords, lengthPercentage } from '../values/basic.ts';
import { orKeywords } from '../values/combinators.ts';
import { oneOrTwo, sides } from '../values/shorthands.ts';

// prettier-ignore
const display = keywords(
  'none', 'contents', 'inline', 'block', 'inline-block', 'flow-root', 'list-item',
  'flex', 'inline-flex', '-webkit-box', '-webkit-inline-box', 'grid', 'inline-grid',
  'table', 'inline-table', 'table-row-group', 'table-header-group', 'table-footer-group', 'table-row',
  'table-cell', 'table-column-group', 'table-column', 'table-caption',
);

const nonNegative = lengthPercentage(NON_NEGATIVE);
const INTRINSIC = ['min-content', 'max-content', 'fit-content', 'stretch'] as const;
export const boxSize = orKeywords(nonNegative, 'auto', ...INTRINSIC);
const maxSize = orKeywords(nonNegative, 'none', ...INTRINSIC);
const offset = orKeywords(lengthPercentage(), 'auto');
const overflow = keywords('visible', 'hidden', 'clip', 'scroll', 'auto');

export interface AspectRatio {
  /** Whether a natural ratio comes first. */
  readonly auto: boolean;
  readonly ratio: number | undefined;
}

const aspectRatio: ValueType<AspectRatio> = {
  parse(stream) {
    const leading = stream.keyword('auto');
    const width = parseNumber(stream, NON_NEGATIVE);
    const height = width && stream.delim('/') ? parseNumber(stream, NON_NEGATIVE) : () => 1;
    const auto = Boolean(leading ?? stream.keyword('auto'));
    if (!height || (!width && !auto)) return undefined;
    return (context) => {
      const ratio = width ? width(context) / height(context) : 0;
      return ratio > 0 && ratio < Infinity ? { auto, ratio } : { auto: true, ratio: undefined };
    };
  },
  serialize: ({ auto, ratio }) => `${auto ? 'auto' : ''} ${ratio ? `${serializeNumber(ratio)} / 1` : ''}`.trim(),
};

/** CSS Display, Box Model, Sizing, Positioned Layout, Overflow and Writing Modes. */
export const box = {
  longhands: {
    display: property(display, 'inline'),
    position: property(keywords('static', 'relative', 'absolute', 'fixed', 'sticky'), 'static'),
    float: property(keywords('none', 'left', 'right', 'inline-start', 'inline-end'), 'none'),
    clear: property(keywords('none', 'left', 'right', 'both', 'inline-start', 'inline-end'), 'none'),
    top: property(offset, 'auto'),
    right: property(offset, 'auto'),
    bottom: property(offset, 'auto'),
    left: property(offset, 'auto'),
    zIndex: property(orKeywords(integer(), 'auto'), 'auto'),
    width: property(boxSize, 'auto'),
    height: property(boxSize, 'auto'),
    minWidth: property(boxSize, 'auto'),
    minHeight: property(boxSize, 'auto'),
    maxWidth: property(maxSize, 'none'),
    maxHeight: property(maxSize, 'none'),
    aspectRatio: property(aspectRatio, { auto: true, ratio: undefined }),
    boxSizing: property(keywords('content-box', 'border-box'), 'content-box'),
    marginTop: property(offset, 0),
    marginRight: property(offset, 0),
    marginBottom: property(offset, 0),
    marginLeft: property(offset, 0),
    paddingTop: property(nonNegative, 0),
    paddingRight: property(nonNegative, 0),
    paddingBottom: property(nonNegative, 0),
    paddingLeft: property(nonNegative, 0),
    overflowX: property(overflow, 'visible'),
    overflowY: property(overflow, 'visible'),
    direction: inherited(keywords('ltr', 'rtl'), 'ltr'),
    writingMode: inherited(
      keywords('horizontal-tb', 'vertical-rl', 'vertical-lr', 'sideways-rl', 'sideways-lr'),
      'horizontal-tb',
    ),
  },
  shorthands: {
    margin: sides('margin-*', offset),
    padding: sides('padding-*', nonNegative),
    inset: sides('*', offset),
    overflow: oneOrTwo('overflow-x', 'overflow-y', overflow),
  },
  aliases: { '-webkit-box-sizing': 'box-sizing' },
} satisfies PropertyModule;
