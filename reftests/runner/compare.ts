import pixelmatch from 'pixelmatch';
import { isWithin, type Difference, type Fuzzy } from './fuzzy.ts';
import { measureDifference, packPicture, unpackPicture, type Picture } from './picture.ts';

type Sensitivity = Pick<NonNullable<Parameters<typeof pixelmatch>[5]>, 'threshold' | 'includeAA'>;

export interface Tolerance {
  readonly fuzzy?: Fuzzy;
  readonly threshold?: number;
}

const EXACT: Sensitivity = { threshold: 0, includeAA: true };
/** For pictures by two renderers, which never smooth their edges alike. */
export const BY_EYE: Sensitivity = { threshold: 0.1, includeAA: false };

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
  pixelmatch(unpackPicture(a), unpackPicture(b), output, width, height, { ...sensitivity, alpha: 0.15 });
  return packPicture(output, width, height);
}
