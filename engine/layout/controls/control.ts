/** The side of a native slider's thumb. */
export const THUMB_SIZE = 16;
/** How far from the middle of a slider its tick marks start and end. */
export const TICK = { start: 7, end: 11 };

/** What a control draws besides its box and its text. Fractions run from 0 to 1. */
export type Widget =
  | { readonly kind: 'button' | 'field' | 'text-area' | 'drop-down' | 'date' | 'time' | 'thumb' | 'color' }
  | { readonly kind: 'checkbox' | 'radio'; readonly isChecked: boolean }
  | { readonly kind: 'range'; readonly fraction: number; readonly ticks: readonly number[] }
  /** Without a fraction it is indeterminate. */
  | { readonly kind: 'progress'; readonly fraction: number | undefined }
  | { readonly kind: 'meter'; readonly fraction: number; readonly region: 'optimum' | 'suboptimum' | 'worst' };

/** HTML §15.5: what makes a box a form control. Sizes are those of the content box. */
export interface Control {
  readonly widget: Widget;
  /** The browser's own look stands in for its background and border. */
  readonly isNative: boolean;
  readonly isDisabled: boolean;
  /** Its size, where that does not come from what it holds. */
  readonly inlineSize?: number;
  readonly blockSize?: number;
  /** Room that is kept free of text, as for an arrow or an icon. */
  readonly startRoom?: number;
  readonly endRoom?: number;
  /** Its content starts at the top and scrolls. Otherwise it is one line, which is centred. */
  readonly isMultiline?: boolean;
}
