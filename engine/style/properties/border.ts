import { SIDES } from '../../geometry/rect.ts';
import { NON_NEGATIVE, parseLength } from '../../syntax/numeric.ts';
import { TokenStream } from '../../syntax/stream.ts';
import type { Specified } from '../../syntax/units.ts';
import { prefixed, property, type PropertyModule, type Shorthand, type ValueType } from '../property.ts';
import { color, keywords, lengthPercentage, scalar } from '../values/basic.ts';
import { pair } from '../values/combinators.ts';
import { alsoResetting, anyOrder, expandSides, repeated, sides } from '../values/shorthands.ts';
import { BORDER_IMAGE_LONGHANDS } from './border-image.ts';

const NAMED_WIDTHS = { thin: 1, medium: 3, thick: 5 };

export function parseLineWidth(stream: TokenStream): Specified<number> | undefined {
  const name = stream.keyword('thin', 'medium', 'thick');
  return name ? ({ zoom = 1 }) => NAMED_WIDTHS[name] * zoom : parseLength(stream, NON_NEGATIVE);
}

/** `<line-width>`, snapped as a border width: down to whole pixels, but not to none. */
export const lineWidth: ValueType<number> = scalar(
  (stream) => {
    const width = parseLineWidth(stream);
    return width && ((context) => (width(context) > 0 ? Math.max(1, Math.floor(width(context) + 1e-4)) : 0));
  },
  'px',
  NON_NEGATIVE,
);

export const LINE_STYLES = ['dotted', 'dashed', 'solid', 'double', 'groove', 'ridge', 'inset', 'outset'] as const;
export const lineStyle = keywords('none', 'hidden', ...LINE_STYLES);

function borderSide(side: string): Shorthand {
  return anyOrder({
    [`border-${side}-width`]: lineWidth,
    [`border-${side}-style`]: lineStyle,
    [`border-${side}-color`]: color,
  });
}

const radius = lengthPercentage(NON_NEGATIVE);
const cornerRadius = pair(radius);
const SQUARE = { x: 0, y: 0 };
const RADIUS_NAMES = ['top-left', 'top-right', 'bottom-right', 'bottom-left'].map(
  (corner) => `border-${corner}-radius`,
);

const borderRadius: Shorthand = {
  longhands: RADIUS_NAMES,
  expand(stream) {
    const horizontal = expandSides(stream, radius);
    if (!horizontal || !stream.delim('/')) return horizontal;
    return expandSides(stream, radius)?.map((vertical, corner) => [...horizontal[corner]!, ...vertical!]);
  },
};

export const border = {
  traits: ['ends-native-look'],
  longhands: {
    borderTopWidth: property(lineWidth, 3),
    borderRightWidth: property(lineWidth, 3),
    borderBottomWidth: property(lineWidth, 3),
    borderLeftWidth: property(lineWidth, 3),
    borderTopStyle: property(lineStyle, 'none'),
    borderRightStyle: property(lineStyle, 'none'),
    borderBottomStyle: property(lineStyle, 'none'),
    borderLeftStyle: property(lineStyle, 'none'),
    borderTopColor: property(color, 'currentcolor'),
    borderRightColor: property(color, 'currentcolor'),
    borderBottomColor: property(color, 'currentcolor'),
    borderLeftColor: property(color, 'currentcolor'),
    borderTopLeftRadius: property(cornerRadius, SQUARE),
    borderTopRightRadius: property(cornerRadius, SQUARE),
    borderBottomRightRadius: property(cornerRadius, SQUARE),
    borderBottomLeftRadius: property(cornerRadius, SQUARE),
  },
  shorthands: {
    'border-width': sides('border-*-width', lineWidth),
    'border-style': sides('border-*-style', lineStyle),
    'border-color': sides('border-*-color', color),
    ...Object.fromEntries(SIDES.map((side) => [`border-${side}`, borderSide(side)])),
    border: alsoResetting(repeated(SIDES.map(borderSide)), BORDER_IMAGE_LONGHANDS),
    'border-radius': borderRadius,
  },
  aliases: prefixed('border-radius', ...RADIUS_NAMES),
} satisfies PropertyModule;
