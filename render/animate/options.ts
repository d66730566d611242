import { optionError } from '../../engine/host/errors.ts';
import { checkOptions, isPositive, ofType, oneOf, type RenderOptions, type Rule } from '../options.ts';

export const ANIMATION_FORMATS = ['gif', 'apng', 'frames'] as const;
export type AnimationFormat = (typeof ANIMATION_FORMATS)[number];

interface OwnOptions {
  /** `'frames'` is one PNG for each frame. Default: `'gif'`. */
  readonly format?: AnimationFormat;
  /** The moment of the first frame, in milliseconds. Default: 0. */
  readonly time?: number;
  /** In milliseconds. Default: until the page's animations have finished, or have looped once. */
  readonly duration?: number;
  /** Frames a second. Default: 30. */
  readonly fps?: number;
  /** `false` plays a GIF or APNG once. */
  readonly loop?: boolean;
  /** Called after each frame is drawn. */
  readonly onProgress?: (done: number, total: number) => void;
}

export type AnimateOptions = Omit<RenderOptions, keyof OwnOptions | 'quality'> & OwnOptions;

/** GIF counts in hundredths of a second, and viewers slow down any frame that is shorter than two. */
const FASTEST_GIF = 50;

const RULES: Record<keyof OwnOptions, Rule> = {
  format: oneOf(...ANIMATION_FORMATS),
  time: ['a number of milliseconds from 0', (value) => value === 0 || isPositive(value)],
  duration: ['a positive number of milliseconds', isPositive],
  fps: ['a number from 0.1 to 1000', (value) => typeof value === 'number' && value >= 0.1 && value <= 1000],
  loop: ofType('boolean'),
  onProgress: ofType('function'),
};

export function checkAnimateOptions(options: AnimateOptions): void {
  checkOptions(options, RULES);
  const { format = 'gif', fps = 0 } = options;
  if (format !== 'gif' || fps <= FASTEST_GIF) return;
  throw optionError(`A GIF plays at most ${FASTEST_GIF} frames a second. Lower fps or use APNG.`);
}
