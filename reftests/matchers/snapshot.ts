import { existsSync } from 'node:fs';
import type { MatcherState } from 'vitest';
import { readRegularFile, writeWhole } from '../../render/resources/files.ts';
import { faultBetween, removeEvidence, stemFor, writeEvidence, type MatcherResult } from './evidence.ts';
import { readPng, renderSubject, type MatcherOptions, type Renderable } from './subject.ts';

/** As vitest's own snapshots: a new one is written, except in CI, and one that differs only with `--update`. */
export async function toMatchRenderSnapshot(
  this: MatcherState,
  subject: Renderable,
  options: MatcherOptions = {},
): Promise<MatcherResult> {
  if (this.isNot) throw new Error('toMatchRenderSnapshot cannot be used with "not".');
  const { snapshotState, task } = this;
  const mode = snapshotState.snapshotUpdateState;
  const stem = stemFor(this, 'toMatchRenderSnapshot');
  const file = `${stem}.png`;
  const actual = await renderSubject(subject, options);

  const fail = (message: string): MatcherResult => {
    snapshotState.unmatched.increment(task!.id);
    return { pass: false, message: () => message };
  };
  const pass = async (outcome: 'added' | 'updated' | 'matched'): Promise<MatcherResult> => {
    if (outcome !== 'matched') await writeWhole(file, actual.png);
    await removeEvidence(stem);
    snapshotState[outcome].increment(task!.id);
    return { pass: true, message: () => '' };
  };

  if (!existsSync(file)) {
    return mode === 'none' ? fail(`There is no snapshot ${file}. Write it with vitest --update.`) : pass('added');
  }
  const stored = await readPng(await readRegularFile(file), `The snapshot ${file}`).catch((error: unknown) => {
    if (mode !== 'all') throw error;
  });
  const fault = stored && faultBetween(actual, stored, options);
  if (stored && !fault) return pass('matched');
  if (!stored || mode === 'all') return pass('updated');
  const evidence = await writeEvidence(stem, actual, stored);
  return fail(`Expected it to match its snapshot, but ${fault}. Accept the change with vitest --update.\n${evidence}`);
}
