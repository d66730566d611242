import { elementsIn, isSvg } from '../dom/nodes.ts';
import { withValues, type ComputedStyle } from '../style/computed-style.ts';
import type { Styles } from '../style/styles.ts';
import { isCustomPropertyName } from '../style/variables/substitution.ts';
import { isOutermostSvg } from '../style/svg-attributes.ts';
import { LONGHAND } from '../style/table.ts';
import { hasTransform } from '../transform/matrix.ts';
import { readCustomValue } from './custom-values.ts';
import type { Frame } from './frame.ts';
import { isSameValue } from './properties.ts';
import { styleOfTarget, type Target } from './targets.ts';

/** The styles at one moment, with the frame that gave them. A page in which nothing moves has no frame. */
export interface AnimatedStyles {
  readonly styles: Styles;
  readonly frame: Frame | undefined;
}

/** §3: a transform does not affect the flow. None of these is inherited, so no other element can change with them. */
const PAINT_ONLY = [
  'transform',
  'translate',
  'rotate',
  'scale',
  'transformOrigin',
  'perspectiveOrigin',
  'opacity',
  'willChange',
] as const;
const PAINT_ONLY_INDICES = new Set(PAINT_ONLY.map((key) => LONGHAND[key].index));

/** All that layout learns from the properties above: whether the box is a containing block. */
function containingBlockFeatures(style: ComputedStyle): unknown {
  return (
    hasTransform(style) ||
    style.willChange.some((name) => /^(transform|translate|rotate|scale)$/.test(name)) ||
    style.willChange
  );
}

/** The blocks inside an inline box get its opacity while the box tree is built. */
function carriesBlocks({ element, pseudo }: Target, styles: Styles): boolean {
  if (pseudo || styles.of(element).display !== 'inline') return false;
  return elementsIn(element).some((each) => !styles.of(each).display.startsWith('inline'));
}

function laysOutAlike(target: Target, laidOut: AnimatedStyles, now: AnimatedStyles): boolean {
  // What an `<svg>` holds is placed when it is painted.
  if (isSvg(target.element) && !isOutermostSvg(target.element)) return true;
  const [a, b] = [styleOfTarget(laidOut.styles, target), styleOfTarget(now.styles, target)];
  if (!a || !b) return a === b;
  const blends = [laidOut, now].flatMap(({ frame }) => frame!.blends.get(target) ?? []);
  const customNames = blends.map(({ property }) => property).filter(isCustomPropertyName);
  return (
    a.values.every((value, index) => PAINT_ONLY_INDICES.has(index) || isSameValue(value, b.values[index])) &&
    customNames.every((name) => readCustomValue(a, name).text === readCustomValue(b, name).text) &&
    isSameValue(containingBlockFeatures(a), containingBlockFeatures(b)) &&
    (a.opacity === b.opacity || !carriesBlocks(target, now.styles))
  );
}

/** Whether the layout of one moment of a timeline also serves for another. */
export function canShareLayout(laidOut: AnimatedStyles, now: AnimatedStyles): boolean {
  if (!laidOut.frame || !now.frame) return laidOut.frame === now.frame;
  for (const [target] of laidOut.frame.blends) {
    if (!laysOutAlike(target, laidOut, now)) return false;
  }
  return laidOut.frame.smil.hasSameViewports(now.frame.smil);
}

/** Brings the style of a box that was laid out at another moment up to date. */
export function restyle(boxStyle: ComputedStyle, target: Target, laidOut: Styles, now: Styles): ComputedStyle {
  const [old, style] = [styleOfTarget(laidOut, target), styleOfTarget(now, target)];
  if (!old || !style) return boxStyle;
  const changed = PAINT_ONLY.filter((key) => !isSameValue(old[key], style[key]));
  return changed.length === 0
    ? boxStyle
    : withValues(boxStyle, Object.fromEntries(changed.map((key) => [key, style[key]])));
}
