import type { ReftestRun, TestResult } from '../runner/reftest.ts';

/** What the report page is given. A picture is named by the hash of its pixels, and lies at `pictures/HASH.png`. */
export interface ReportData extends Omit<ReftestRun, 'root'> {
  readonly results: readonly ReportedTest[];
}

export interface ReportedTest extends TestResult {
  readonly pictures: TestPictures;
}

export interface TestPictures {
  readonly test?: string;
  /** One for each comparison. */
  readonly references: readonly Counterpart[];
  readonly browser?: Counterpart;
}

/** A picture that the test's own is set against. */
export interface Counterpart {
  readonly picture: string;
  /** Left out where the two are identical. */
  readonly difference?: string;
  /** Where the magnifier starts: the first pixel that differs. */
  readonly firstDifferent?: { readonly x: number; readonly y: number };
}

export const PICTURES = 'pictures';

/**
 * A page that was opened from a disk may show an image beside it, but not read its pixels. So each picture also comes
 * as a script, `pictures/HASH.js`, which passes a data: URL to the global function of this name.
 */
export const RECEIVER = 'receivePicture';
