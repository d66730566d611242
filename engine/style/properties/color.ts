import { BLACK, interpolateColors, parseColor, serializeColor, type Color } from '../../syntax/color.ts';
import { usedColor } from '../../syntax/color.ts';
import { inherited, property, type PropertyModule, type ValueType } from '../property.ts';
import { alpha, keywords } from '../values/basic.ts';

const textColor: ValueType<Color> = {
  parse(stream) {
    const color = parseColor(stream);
    return color && ((context) => usedColor(color(context), context.inherited));
  },
  serialize: serializeColor,
  interpolate: interpolateColors,
};

/** A blend with `visible` at either end is visible throughout (Web Animations, appendix A). */
const visibility: ValueType<'visible' | 'hidden' | 'collapse'> = {
  ...keywords('visible', 'hidden', 'collapse'),
  interpolate(from, to, progress) {
    if (from !== 'visible' && to !== 'visible') return undefined;
    return progress <= 0 ? from : progress >= 1 ? to : 'visible';
  },
};

/** Whether a box shows, and in which colour. */
export const color = {
  longhands: {
    color: inherited(textColor, BLACK),
    opacity: property(alpha, 1),
    visibility: inherited(visibility, 'visible'),
    // prettier-ignore
    pointerEvents: inherited(
      keywords('auto', 'none', 'visiblepainted', 'visiblefill', 'visiblestroke', 'visible', 'painted', 'fill', 'stroke', 'all'),
      'auto',
    ),
  },
} satisfies PropertyModule;
