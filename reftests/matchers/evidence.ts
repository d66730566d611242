import { createHash } from 'node:crypto';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import type { MatcherState } from 'vitest';
import { writeWhole } from '../../render/resources/files.ts';
import { describeWarning } from '../report/wording.ts';
import { comparePictures, drawDifference } from '../runner/compare.ts';
import { describeDifference, parseFuzzy } from '../runner/fuzzy.ts';
import { toPng } from '../runner/png.ts';
import type { MatcherOptions, Rendered } from './subject.ts';

export interface MatcherResult {
  readonly pass: boolean;
  readonly message: () => string;
}

const KINDS = ['actual', 'expected', 'diff'] as const;
const LONGEST_SLUG = 80;

/** For each test, how often each matcher has been called in its latest attempt. */
const calls = new WeakMap<object, { attempt: string; counts: Map<string, number> }>();

/**
 * The path, less its extension, of the files of one call of a matcher. The hash keeps apart tests whose names differ
 * only in what a file name cannot hold.
 */
export function stemFor({ task, testPath, currentTestName = '' }: MatcherState, matcher: string): string {
  if (!task || !testPath) throw new Error(`${matcher} must be called inside a test.`);
  const attempt = `${task.result?.repeatCount} ${task.result?.retryCount}`;
  if (calls.get(task)?.attempt !== attempt) calls.set(task, { attempt, counts: new Map() });
  const { counts } = calls.get(task)!;
  const count = counts.set(matcher, (counts.get(matcher) ?? 0) + 1).get(matcher);
  const namesakes = task.suite?.tasks ?? task.file.tasks;
  const twin = namesakes.filter(({ name }) => name === task.name).findIndex(({ id }) => id === task.id);
  const hash = createHash('sha1').update(`${twin} ${currentTestName}`).digest('hex').slice(0, 6);
  const slug = currentTestName
    .replace(/[^\w]+/g, '-')
    .slice(0, LONGEST_SLUG)
    .replace(/^-|-$/g, '');
  return path.join(path.dirname(testPath), '__snapshots__', path.basename(testPath), `${slug}-${hash}-${count}`);
}

/** Says how two pictures differ, unless they count as the same. */
export function faultBetween(
  { picture: a }: Rendered,
  { picture: b }: Rendered,
  options: MatcherOptions,
): string | undefined {
  if (a.width !== b.width || a.height !== b.height) return `it is ${a.width}x${a.height}, not ${b.width}x${b.height}`;
  const fuzzy = options.fuzzy === undefined ? undefined : parseFuzzy(options.fuzzy);
  const { isSame, ...difference } = comparePictures(a, b, { fuzzy, threshold: options.threshold });
  return isSame ? undefined : describeDifference(difference, fuzzy);
}

/** Writes the two pictures and their difference, and gives the lines that point to them. */
export async function writeEvidence(stem: string, actual: Rendered, expected: Rendered): Promise<string> {
  const [a, b] = [actual.picture, expected.picture];
  const diff = a.width === b.width && a.height === b.height ? await toPng(drawDifference(a, b)) : undefined;
  const pngs = { actual: actual.png, expected: expected.png, diff };
  const lines: string[] = [];
  await removeEvidence(stem);
  for (const kind of KINDS) {
    if (!pngs[kind]) continue;
    await writeWhole(`${stem}.${kind}.png`, pngs[kind]);
    lines.push(`  ${kind}: ${stem}.${kind}.png`);
  }
  const warnings = [...actual.warnings, ...expected.warnings].map(
    (warning) => `  warning: ${describeWarning(warning)}`,
  );
  return [...lines, ...warnings].join('\n');
}

export async function removeEvidence(stem: string): Promise<void> {
  await Promise.all(KINDS.map((kind) => rm(`${stem}.${kind}.png`, { force: true })));
}
