import type { DisplayList } from '../display-list.ts';

// prettier-ignore
export type BlendMode =
  | 'normal' | 'multiply' | 'screen' | 'overlay' | 'darken' | 'lighten' | 'color-dodge' | 'color-burn' | 'hard-light'
  | 'soft-light' | 'difference' | 'exclusion' | 'hue' | 'saturation' | 'color' | 'luminosity' | 'plus-lighter';

/** Items whose alpha or luminance says how much of a group shows. They are in the same spaces as the group's own. */
export interface Mask {
  readonly mode: 'alpha' | 'luminance';
  readonly items: DisplayList;
}

/** What is done to a group as a whole, in the order of Compositing §3.1. With none, the group is only isolated. */
export interface Effects {
  readonly masks?: readonly Mask[];
  readonly opacity?: number;
  readonly blendMode?: BlendMode;
}
