import { SIDES, type Side } from '../../geometry/rect.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { hasRadii, SIDE_KEYS } from '../../style/sides.ts';
import { usedColor, type ComputedColor } from '../../syntax/color.ts';

/** The background and border that the user-agent sheet gives a kind of control. Colours are levels of grey. */
interface DefaultLook {
  readonly background: readonly number[];
  readonly border: readonly number[];
  readonly borderStyle: ComputedStyle['borderTopStyle'];
  readonly borderWidth: number;
}

/** Levels are listed for the light scheme, the dark scheme, and where it differs a disabled control. */
export const DEFAULT_LOOKS = {
  button: { background: [239, 107, 19], border: [0, 255, 118, 195], borderStyle: 'outset', borderWidth: 2 },
  field: { background: [255, 59, 239], border: [118, 133], borderStyle: 'inset', borderWidth: 2 },
  box: { background: [255, 59, 239], border: [118, 133], borderStyle: 'solid', borderWidth: 1 },
  menu: { background: [239, 107], border: [118, 133, 0, 255], borderStyle: 'solid', borderWidth: 1 },
  bar: { background: [], border: [], borderStyle: 'none', borderWidth: 0 },
} as const satisfies Record<string, DefaultLook>;

/** CSS UI §7.2.1: a control loses its native look once the page changes its background or its border. */
export function keepsNativeLook(style: ComputedStyle, look: DefaultLook): boolean {
  const isGrey = (color: ComputedColor, levels: readonly number[]): boolean => {
    const { r, g, b, a } = usedColor(color, style);
    return a > 0 && r === g && g === b && levels.includes(Math.round(r));
  };
  const hasDefaultSide = (side: Side): boolean => {
    const { borderStyle, borderWidth, borderColor } = SIDE_KEYS[side];
    if (style[borderStyle] !== look.borderStyle || style[borderWidth] !== look.borderWidth) return false;
    return look.borderWidth === 0 || isGrey(style[borderColor], look.border);
  };
  const hasDefaultColor =
    look.background.length > 0
      ? isGrey(style.backgroundColor, look.background)
      : usedColor(style.backgroundColor, style).a === 0;
  return (
    style.appearance !== 'none' &&
    hasDefaultColor &&
    style.backgroundImage.every((image) => image === 'none') &&
    SIDES.every(hasDefaultSide) &&
    !hasRadii(style)
  );
}
