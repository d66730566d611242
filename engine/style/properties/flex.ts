import { NON_NEGATIVE } from '../../syntax/numeric.ts';
import type { TokenStream } from '../../syntax/stream.ts';
import { tokenize, type Token } from '../../syntax/tokens.ts';
import { prefixed, property, type Expansion, type PropertyModule } from '../property.ts';
import { integer, keywords, literal, number } from '../values/basic.ts';
import { orKeywords } from '../values/combinators.ts';
import { anyOrder } from '../values/shorthands.ts';
import { unanchoredSize } from './box.ts';

const direction = keywords('row', 'row-reverse', 'column', 'column-reverse');
const wrap = literal((stream) => {
  if (stream.keyword('nowrap')) return 'nowrap';
  const leading = stream.keyword('balance');
  const way = stream.keyword('wrap', 'wrap-reverse');
  if (!leading && !stream.keyword('balance')) return way;
  return way === 'wrap-reverse' ? 'wrap-reverse balance' : 'balance';
});
const factor = number(NON_NEGATIVE);
const basis = orKeywords(unanchoredSize, 'content');

const [ZERO, ONE, ZERO_PERCENT] = [tokenize('0'), tokenize('1'), tokenize('0%')];

/** `none | [<flex-grow> <flex-shrink>? || <flex-basis>]`. Browsers take a missing basis as `0%`, not as `0px`. */
function expandFlex(stream: TokenStream): Expansion | undefined {
  if (stream.keyword('none')) return [ZERO, ZERO, undefined];
  const parseFactors = (): (readonly Token[])[] => stream.repeat(() => stream.capture(factor.parse), 2);
  let factors = parseFactors();
  const size = stream.capture(basis.parse);
  if (factors.length === 0) factors = parseFactors();
  return factors.length > 0 || size ? [factors[0] ?? ONE, factors[1], size ?? ZERO_PERCENT] : undefined;
}

/** CSS Flexible Box Layout, and the properties of its 2009 draft that `display: -webkit-box` reads. */
export const flex = {
  longhands: {
    flexDirection: property(direction, 'row'),
    flexWrap: property(wrap, 'nowrap'),
    flexLineCount: property(integer({ min: 1 }), 1),
    flexGrow: property(factor, 0),
    flexShrink: property(factor, 1),
    flexBasis: property(basis, 'auto'),
    webkitBoxOrient: property(keywords('horizontal', 'vertical', 'inline-axis', 'block-axis'), 'horizontal'),
    webkitBoxDirection: property(keywords('normal', 'reverse'), 'normal'),
    webkitBoxPack: property(keywords('start', 'end', 'center', 'justify'), 'start'),
    webkitBoxAlign: property(keywords('stretch', 'start', 'end', 'center', 'baseline'), 'stretch'),
    webkitBoxFlex: property(number(), 0),
    webkitBoxOrdinalGroup: property(integer({ min: 1 }), 1),
  },
  shorthands: {
    flex: { longhands: ['flex-grow', 'flex-shrink', 'flex-basis'], expand: expandFlex },
    'flex-flow': anyOrder({ 'flex-direction': direction, 'flex-wrap': wrap }),
  },
  aliases: prefixed('flex', 'flex-basis', 'flex-direction', 'flex-flow', 'flex-grow', 'flex-shrink', 'flex-wrap'),
} satisfies PropertyModule;
