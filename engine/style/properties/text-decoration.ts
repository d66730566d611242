import { isSvg } from '../../dom/nodes.ts';
import { NON_NEGATIVE } from '../../syntax/numeric.ts';
import { inherited, lacking, prefixed, property, type PropertyModule, type ValueType } from '../property.ts';
import { color, keywords, lengthPercentage, scalar } from '../values/basic.ts';
import { keywordSet, orKeywords } from '../values/combinators.ts';
import { textShadows } from '../values/shadow.ts';
import { anyOrder } from '../values/shorthands.ts';
import { parseLineWidth } from './border.ts';

const lines = keywordSet('none', ['underline'], ['overline'], ['line-through'], ['blink']);
const lineStyle = keywords('solid', 'double', 'dotted', 'dashed', 'wavy');
const thickness = orKeywords(lengthPercentage(), 'auto', 'from-font');

const strokeWidth = scalar(parseLineWidth, 'px', NON_NEGATIVE);

/** Each shape's filled and open character (CSS Text Decoration §3.1). */
const MARKS: Readonly<Record<string, string>> = {
  dot: '•◦',
  circle: '●○',
  'double-circle': '◉◎',
  triangle: '▲△',
  sesame: '﹅﹆',
};
const markNames = keywordSet('none', ['filled', 'open'], Object.keys(MARKS));

/** The character that marks the text; empty for none. */
const emphasisMark: ValueType<string> = {
  parse(stream) {
    const literal = stream.take('string');
    if (literal) return () => literal.value;
    const parsed = markNames.parse(stream);
    if (!parsed) return undefined;
    return (context) => {
      const names = parsed(context);
      return names.length === 0
        ? ''
        : (MARKS[names.at(-1)!] ?? MARKS[context.isVertical ? 'sesame' : 'dot']!)[names[0] === 'open' ? 1 : 0]!;
    };
  },
  serialize: (mark) => (mark ? JSON.stringify(mark) : 'none'),
};

/** What is drawn on and around glyphs. */
export const textDecoration = {
  traits: ['first-line'],
  longhands: {
    textDecorationLine: property(lines, []),
    textDecorationStyle: property(
      lacking(lineStyle, 'is always solid on SVG text', (_, { element }) => isSvg(element)),
      'solid',
    ),
    textDecorationColor: property(color, 'currentcolor'),
    textDecorationThickness: property(thickness, 'auto'),
    textDecorationSkipInk: inherited(keywords('auto', 'none', 'all'), 'auto'),
    textUnderlineOffset: inherited(orKeywords(lengthPercentage(), 'auto'), 'auto'),
    textUnderlinePosition: inherited(keywordSet('auto', ['from-font', 'under'], ['left', 'right']), []),
    textEmphasisStyle: inherited(emphasisMark, ''),
    textEmphasisColor: inherited(color, 'currentcolor'),
    textEmphasisPosition: inherited(keywordSet('auto', ['over', 'under'], ['right', 'left']), []),
    textShadow: inherited(textShadows, []),
    webkitTextFillColor: inherited(color, 'currentcolor'),
    webkitTextStrokeColor: inherited(color, 'currentcolor'),
    webkitTextStrokeWidth: inherited(strokeWidth, 0),
  },
  shorthands: {
    'text-decoration': anyOrder({
      'text-decoration-line': lines,
      'text-decoration-thickness': thickness,
      'text-decoration-style': lineStyle,
      'text-decoration-color': color,
    }),
    'text-emphasis': anyOrder({ 'text-emphasis-style': emphasisMark, 'text-emphasis-color': color }),
    '-webkit-text-stroke': anyOrder({ '-webkit-text-stroke-width': strokeWidth, '-webkit-text-stroke-color': color }),
  },
  aliases: prefixed(
    'text-decoration',
    'text-decoration-line',
    'text-decoration-color',
    'text-decoration-style',
    'text-emphasis',
    'text-emphasis-style',
    'text-emphasis-color',
    'text-emphasis-position',
  ),
} satisfies PropertyModule;
