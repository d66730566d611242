import { lerp, sinCos } from '../../geometry/scalar.ts';
import type { AmountName } from '../../style/values/filter.ts';

type ColorMatrix = readonly number[];

const LUMINANCE = [0.213, 0.715, 0.072];
const UNCHANGED = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const GREY = [...LUMINANCE, ...LUMINANCE, ...LUMINANCE];
const EXACT_GREY = [0.2126, 0.7152, 0.0722, 0.2126, 0.7152, 0.0722, 0.2126, 0.7152, 0.0722];
const SEPIA = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];
const QUARTER_TURN = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];

/** From a 3x3 matrix of the colour channels, what is added to each of them, and a factor for alpha. */
function colorMatrix(rgb: readonly number[], offset: number = 0, alpha: number = 1): ColorMatrix {
  return [...[0, 3, 6].flatMap((row) => [...rgb.slice(row, row + 3), 0, offset]), 0, 0, 0, alpha, 0];
}

function between(from: readonly number[], to: readonly number[], progress: number): ColorMatrix {
  return colorMatrix(from.map((entry, index) => lerp(entry, to[index]!, progress)));
}

function linear(slope: number, intercept: number): ColorMatrix {
  return colorMatrix([slope, 0, 0, 0, slope, 0, 0, 0, slope], intercept);
}

export const IDENTITY_COLOR_MATRIX: ColorMatrix = colorMatrix(UNCHANGED);
export const ALPHA_ONLY: ColorMatrix = linear(0, 0);
export const LUMINANCE_TO_ALPHA: ColorMatrix = [...Array<number>(15).fill(0), 0.2125, 0.7154, 0.0721, 0, 0];

/** Filter Effects §13.1: the filter functions that change each pixel on its own. */
export const COLOR_FUNCTIONS: Record<Exclude<AmountName, 'blur'>, (amount: number) => ColorMatrix> = {
  brightness: (amount) => linear(amount, 0),
  contrast: (amount) => linear(amount, 0.5 - amount / 2),
  grayscale: (amount) => between(UNCHANGED, EXACT_GREY, amount),
  invert: (amount) => linear(1 - 2 * amount, amount),
  opacity: (amount) => colorMatrix(UNCHANGED, 0, amount),
  saturate: (amount) => between(GREY, UNCHANGED, amount),
  sepia: (amount) => between(UNCHANGED, SEPIA, amount),
  'hue-rotate'(degrees) {
    const [sin, cos] = sinCos(degrees);
    return colorMatrix(GREY.map((grey, i) => grey + cos * (UNCHANGED[i]! - grey) + sin * QUARTER_TURN[i]!));
  },
};
