import { NON_NEGATIVE } from '../../syntax/numeric.ts';
import { inherited, prefixed, property, type PropertyModule, type Shorthand } from '../property.ts';
import { color, integer, keywords, length } from '../values/basic.ts';
import { orKeywords } from '../values/combinators.ts';
import { anyOrder, expandAnyOrder } from '../values/shorthands.ts';
import { lineStyle, lineWidth } from './border.ts';

const positiveInteger = integer({ min: 1 });
const auto = keywords('auto');
const breakInside = keywords('auto', 'avoid', 'avoid-page', 'avoid-column');
// prettier-ignore
const breakBetween = keywords(
  'auto', 'avoid', 'always', 'avoid-page', 'page', 'left', 'right', 'recto', 'verso', 'avoid-column', 'column',
);

/** `auto` may stand for either longhand, and leaves it at its initial value. */
const columnsShorthand: Shorthand = {
  longhands: ['column-count', 'column-width'],
  expand: (stream) => expandAnyOrder(stream, [positiveInteger, length(NON_NEGATIVE), auto, auto])?.slice(0, 2),
};

// prettier-ignore
const PREFIXED = [
  'columns', 'column-count', 'column-width', 'column-span',
  'column-rule', 'column-rule-width', 'column-rule-style', 'column-rule-color',
];

/** CSS Multi-column Layout and CSS Fragmentation. */
export const columns = {
  longhands: {
    columnCount: property(orKeywords(positiveInteger, 'auto'), 'auto'),
    columnWidth: property(orKeywords(length(NON_NEGATIVE), 'auto'), 'auto'),
    columnFill: property(keywords('balance', 'balance-all', 'auto'), 'balance'),
    columnSpan: property(keywords('none', 'all'), 'none'),
    columnRuleWidth: property(lineWidth, 3),
    columnRuleStyle: property(lineStyle, 'none'),
    columnRuleColor: property(color, 'currentcolor'),
    breakBefore: property(breakBetween, 'auto'),
    breakAfter: property(breakBetween, 'auto'),
    breakInside: property(breakInside, 'auto'),
    orphans: inherited(positiveInteger, 2),
    widows: inherited(positiveInteger, 2),
  },
  shorthands: {
    columns: columnsShorthand,
    'column-rule': anyOrder({
      'column-rule-width': lineWidth,
      'column-rule-style': lineStyle,
      'column-rule-color': color,
    }),
  },
  aliases: {
    ...prefixed(...PREFIXED),
    '-webkit-column-break-inside': 'break-inside',
    'page-break-inside': 'break-inside',
    'page-break-before': 'break-before',
    'page-break-after': 'break-after',
  },
} satisfies PropertyModule;
