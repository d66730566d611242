import type { MatcherState } from 'vitest';
import { faultBetween, removeEvidence, stemFor, writeEvidence, type MatcherResult } from './evidence.ts';
import { renderSubject, type MatcherOptions, type Renderable } from './subject.ts';

export async function toRenderLike(
  this: MatcherState,
  subject: Renderable,
  reference: Renderable,
  options: MatcherOptions = {},
): Promise<MatcherResult> {
  const stem = `${stemFor(this, 'toRenderLike')}.like`;
  const [actual, expected] = await Promise.all([renderSubject(subject, options), renderSubject(reference, options)]);
  const fault = faultBetween(actual, expected, options);
  const pass = fault === undefined;
  if (this.isNot ? !pass : pass) return removeEvidence(stem).then(() => ({ pass, message: () => '' }));

  const evidence = await writeEvidence(stem, actual, expected);
  const complaint = pass
    ? 'not to render like the reference, but it does'
    : `to render like the reference, but ${fault}`;
  return { pass, message: () => `Expected it ${complaint}.\n${evidence}` };
}
