import type { Warning } from '../../engine/host/warnings.ts';
import type { Difference, Fuzzy } from './fuzzy.ts';

export const STATUSES = ['PASS', 'FAIL', 'ERROR', 'TIMEOUT', 'CRASH', 'SKIP'] as const;
export type Status = (typeof STATUSES)[number];

export const SUBTEST_STATUSES = ['PASS', 'FAIL', 'TIMEOUT', 'NOTRUN', 'PRECONDITION_FAILED'] as const;
export type SubtestStatus = (typeof SUBTEST_STATUSES)[number];

export type Relation = 'match' | 'mismatch';

/** @internal */
export interface Reference {
  readonly url: string;
  readonly relation: Relation;
  readonly fuzzy?: Fuzzy;
}

/** @internal A test as a page's links or a line of a manifest declares it. */
export interface Reftest {
  /** Its path from the root, with forward slashes. No two tests of a run have the same. */
  readonly name: string;
  readonly url: string;
  /** With none, the page only has to load. */
  readonly references: readonly Reference[];
  /** What its manifest expects. `'ANY'` accepts both a pass and a failure. Default: a pass. */
  readonly expected?: 'FAIL' | 'ANY';
  readonly isSlow?: boolean;
  /** The kinds of test that have no reference. They are run only with scripts on. */
  readonly kind?: 'testharness' | 'crashtest';
  /** The result, where it is known without drawing. */
  readonly verdict?: Verdict;
}

/** @internal */
export interface Verdict {
  readonly status: Status;
  readonly message: string;
}

/** One `test()` of a testharness.js test. */
export interface Subtest {
  readonly name: string;
  readonly status: SubtestStatus;
  readonly message: string;
}

export interface SubtestResult extends Subtest {
  readonly expected: SubtestStatus;
}

/**
 * Why a pass may prove little: the test is blank, the test or a reference has CSS that was ignored, an image, font,
 * element or character of theirs is missing, or a script of theirs threw.
 */
export type Flag = 'blank' | 'unsupported-css' | 'missing-content' | 'script-error';

/** How a test's picture stands to that of one reference. */
export interface Comparison extends Difference {
  /** Its path from the root. */
  readonly reference: string;
  readonly relation: Relation;
  readonly fuzzy?: Fuzzy;
  readonly holds: boolean;
}

export interface BrowserResult {
  /** The test's verdict when the browser draws both it and its references. */
  readonly status: 'PASS' | 'FAIL' | 'ERROR';
  /** How many pixels of the test look different in the browser, leaving out antialiasing. */
  readonly totalPixels: number;
  readonly message: string;
}

export interface TestResult {
  /** The test's path from the root, with forward slashes. */
  readonly name: string;
  readonly status: Status;
  readonly expected: Status;
  /** Whether it fails the run, by its own status or by a subtest's. A skip never does. */
  readonly isUnexpected: boolean;
  /** The reason for any status but `PASS`. */
  readonly message: string;
  readonly flags: readonly Flag[];
  /** The one that decided a failure comes first. */
  readonly comparisons: readonly Comparison[];
  /** Those of the test and of the references that it was compared with. */
  readonly warnings: readonly Warning[];
  /** The time spent drawing the test itself. */
  readonly durationMs: number;
  readonly browser?: BrowserResult;
  /** Only a testharness.js test has these. */
  readonly subtests?: readonly SubtestResult[];
}

export interface ReftestRun {
  /** Whether no result is unexpected. */
  readonly ok: boolean;
  readonly root: string;
  readonly counts: Readonly<Record<Status, number>>;
  /** In the order of their names. */
  readonly results: readonly TestResult[];
  /** In milliseconds since 1970. */
  readonly startTime: number;
  readonly endTime: number;
}
