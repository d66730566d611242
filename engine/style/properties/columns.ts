import { NON_NEGATIVE } from '../../syntax/numeric.ts';
import {
  inherited,
  lacking,
  prefixed,
  property,
  type PropertyModule,
  type Shorthand,
  type ValueType,
} from '../property.ts';
import { integer, keywords, length } from '../values/basic.ts';
import { orKeywords } from '../values/combinators.ts';
import { expandAfterSlash, expandAnyOrder } from '../values/shorthands.ts';

const positiveInteger = integer({ min: 1 });
const auto = keywords('auto');
const breakInside = keywords('auto', 'avoid', 'avoid-page', 'avoid-column');
// prettier-ignore
const breakBetween = keywords(
  'auto', 'avoid', 'always', 'avoid-page', 'page', 'left', 'right', 'recto', 'verso', 'avoid-column', 'column',
);

const columnSize = orKeywords(length(NON_NEGATIVE), 'auto');

const unsplitting = <T>(type: ValueType<T>): ValueType<T> =>
  lacking(type, 'does not split a table or a grid between columns', (_, { childDisplays }) =>
    childDisplays().some((display) => display === 'table' || display === 'grid'),
  );

/** `auto` may stand for the count or the width, and leaves it at its initial value. */
const columnsShorthand: Shorthand = {
  longhands: ['column-count', 'column-width', 'column-height', 'column-wrap'],
  expand(stream) {
    const parts = expandAnyOrder(stream, [positiveInteger, length(NON_NEGATIVE), auto, auto]);
    return expandAfterSlash(stream, columnSize, parts?.slice(0, 2));
  },
};

/** CSS Multi-column Layout and CSS Fragmentation. */
export const columns = {
  longhands: {
    columnCount: property(unsplitting(orKeywords(positiveInteger, 'auto')), 'auto'),
    columnWidth: property(unsplitting(columnSize), 'auto'),
    columnHeight: property(columnSize, 'auto'),
    columnWrap: property(keywords('auto', 'nowrap', 'wrap'), 'auto'),
    columnFill: property(keywords('balance', 'balance-all', 'auto'), 'balance'),
    columnSpan: property(keywords('none', 'all'), 'none'),
    breakBefore: property(breakBetween, 'auto'),
    breakAfter: property(breakBetween, 'auto'),
    breakInside: property(breakInside, 'auto'),
    boxDecorationBreak: property(keywords('slice', 'clone'), 'slice'),
    orphans: inherited(positiveInteger, 2),
    widows: inherited(positiveInteger, 2),
  },
  shorthands: {
    columns: columnsShorthand,
  },
  aliases: {
    ...prefixed('columns', 'column-count', 'column-width', 'column-span', 'box-decoration-break'),
    '-webkit-column-break-inside': 'break-inside',
    'page-break-inside': 'break-inside',
    'page-break-before': 'break-before',
    'page-break-after': 'break-after',
  },
} satisfies PropertyModule;
