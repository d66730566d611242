import pixelmatch from 'pixelmatch';
import { isWithin, type Difference, type Fuzzy } from './fuzzy.ts';
import { measureDifference, packPicture, unpackPicture, type Picture } from './picture.ts';

type Sensitivity = NonNullable<Parameters<typeof pixelmatch>[5]>;

export interface Tolerance {
  readonly fuzzy?: Fuzzy;
  readonly threshold?: number;
}

const EXACT: Sensitivity = { threshold: 0, includeAA: true };
const FAINT_COPY = 0.15;
/** About the least difference between two flat colours that shows. */
const VISIBLE = 0.02;

/** Two pictures of one size are the same within the allowance, or where no pixel is past the perceptual threshold. */
export function comparePictures(a: Picture, b: Picture, tolerance: Tolerance): Difference & { isSame: boolean } {
  const { fuzzy, threshold } = tolerance;
  const difference = measureDifference(a, b);
  const isSame =
    isWithin(difference, fuzzy) || (threshold !== undefined && countDifferent(a, b, { ...EXACT, threshold }) === 0);
  return { ...difference, isSame };
}

export function countDifferent(a: Picture, b: Picture, sensitivity: Sensitivity): number {
  return pixelmatch(unpackPicture(a), unpackPicture(b), undefined, a.width, a.height, sensitivity);
}

/** The pixels that differ in red, over a faint copy of the first picture. */
export function drawDifference(a: Picture, b: Picture, sensitivity: Sensitivity = EXACT): Picture {
  const { width, height } = a;
  const output = new Uint8Array(width * height * 4);
  pixelmatch(unpackPicture(a), unpackPicture(b), output, width, height, { ...sensitivity, alpha: FAINT_COPY });
  return packPicture(output, width, height);
}

/**
 * For pictures by two renderers, which never smooth their edges alike. pixelmatch knows the antialiasing of shapes, but
 * not that of small text. So a pixel is also left out where it is off by under half the contrast around it.
 */
export function betweenRenderers(first: Picture, second: Picture): Sensitivity {
  const { width, height } = first;
  const [a, b] = [unpackPicture(first), unpackPicture(second)];
  const around = [-width - 1, -width, -width + 1, -1, 0, 1, width - 1, width, width + 1];
  const isShading = (index: number): boolean => {
    const values = around.map((step) => a[index + step * 4] ?? a[index]!);
    return Math.abs(a[index]! - b[index]!) * 2 <= Math.max(...values) - Math.min(...values);
  };
  const ignoreMask = new Uint8Array(width * height);
  for (let pixel = 0, at = 0; pixel < ignoreMask.length; pixel++, at += 4) {
    if (a[at] === b[at] && a[at + 1] === b[at + 1] && a[at + 2] === b[at + 2]) continue;
    ignoreMask[pixel] = Number(isShading(at) && isShading(at + 1) && isShading(at + 2));
  }
  return { threshold: VISIBLE, includeAA: false, ignoreMask };
}
