import type { Settings } from '../../host/host.ts';
import {
  BLACK,
  interpolateColors,
  parseColor,
  serializeComputedColor,
  usedColor,
  type Color,
} from '../../syntax/color.ts';
import { GROUPS, inherited, prefixed, property, type PropertyModule, type ValueType } from '../property.ts';
import { alpha, color as anyColor, keywords } from '../values/basic.ts';

const textColor: ValueType<Color> = {
  parse(stream) {
    const color = parseColor(stream);
    return color && ((context) => usedColor(color(context), context.inherited));
  },
  serialize: serializeComputedColor,
  interpolate: interpolateColors,
  add: (underlying, value, context) => usedColor(anyColor.add!(underlying, value, context)!, context),
};

/** A blend with `visible` at either end is visible throughout (Web Animations, appendix A). */
const visibility: ValueType<'visible' | 'hidden' | 'collapse'> = {
  ...keywords('visible', 'hidden', 'collapse'),
  interpolate(from, to, progress) {
    if (from !== 'visible' && to !== 'visible') return undefined;
    if (progress <= 0) return from;
    return progress >= 1 ? to : 'visible';
  },
};

const colorScheme: ValueType<readonly string[]> = {
  parse(stream) {
    if (stream.keyword('normal')) return () => [];
    const schemes = stream.repeat(() => stream.take('ident')?.keyword);
    return schemes.some((scheme) => scheme !== 'only') && !schemes.includes('normal') ? () => schemes : undefined;
  },
  serialize: (schemes) => schemes.join(' ') || 'normal',
};

/** CSS Color Adjustment §2.1: the preferred scheme where the element supports it, otherwise the one that it does. */
export function usesDarkScheme(style: { readonly colorScheme: readonly string[] }, settings: Settings): boolean {
  const schemes = style.colorScheme;
  return schemes.includes('dark') && (settings.colorScheme === 'dark' || !schemes.includes('light'));
}

/** Whether a box shows, and in which colour. */
export const color = {
  longhands: {
    color: inherited(textColor, BLACK, 'computed-second', 'first-line'),
    colorScheme: inherited(colorScheme, [], 'computed-first'),
    opacity: property(alpha, 1, ...GROUPS, 'implies-will-change'),
    visibility: inherited(visibility, 'visible'),
    // prettier-ignore
    pointerEvents: inherited(
      keywords('auto', 'none', 'visiblepainted', 'visiblefill', 'visiblestroke', 'visible', 'painted', 'fill', 'stroke', 'all'),
      'auto',
    ),
  },
  aliases: prefixed('opacity'),
} satisfies PropertyModule;
