import type { Warning, WarningCode } from '../../engine/host/warnings.ts';
import { comparePictures } from './compare.ts';
import type { Draw, Drawn, Visit } from './drawings.ts';
import { describeDifference } from './fuzzy.ts';
import { isBlank, type Picture } from './picture.ts';
import type { Comparison, Flag, Reference, Reftest, Subtest, Verdict } from './reftest.ts';
import { nameOf } from './urls.ts';

export interface Judgement extends Verdict {
  readonly flags: readonly Flag[];
  readonly warnings: readonly Warning[];
  readonly resources: readonly string[];
  readonly durationMs: number;
  /** The test's own. */
  readonly picture?: Picture;
  /** Those that decided the verdict come first. */
  readonly compared: readonly Compared[];
  readonly subtests?: readonly Subtest[];
}

export interface Compared {
  readonly comparison: Comparison;
  readonly drawn: Drawn;
}

const FLAG_OF: Partial<Record<WarningCode, Flag>> = {
  UNSUPPORTED_PROPERTY: 'unsupported-css',
  UNSUPPORTED_RULE: 'unsupported-css',
  INVALID_VALUE: 'unsupported-css',
  INVALID_SELECTOR: 'unsupported-css',
  UNSUPPORTED_ELEMENT: 'missing-content',
  RESOURCE_FAILED: 'missing-content',
  RESOURCE_BLOCKED: 'missing-content',
  MISSING_GLYPH: 'missing-content',
  SCRIPT_ERROR: 'script-error',
};

/** WPT's rule: of the `match` references at least one must match, and every `mismatch` reference must differ. */
export async function judge(test: Reftest, draw: Draw, threshold: number | undefined): Promise<Judgement> {
  if (test.verdict) return conclude(test.verdict);
  const own = await draw(test.url, test);
  if ('subtests' in own) return { ...conclude(own.verdict, own), subtests: own.subtests };
  if ('verdict' in own) {
    return { ...conclude({ ...own.verdict, message: `It ${own.verdict.message}` }), warnings: own.warnings ?? [] };
  }

  const compared: Compared[] = [];
  for (const reference of test.references) {
    const drawn = await draw(reference.url, test);
    if ('verdict' in drawn) {
      const message = `Its reference ${nameOf(reference.url)} ${drawn.verdict.message}`;
      return conclude({ ...drawn.verdict, message }, own);
    }
    compared.push({ drawn, comparison: compare(own.picture, drawn.picture, reference, threshold) });
  }

  const isMatched = compared.some(({ comparison }) => comparison.relation === 'match' && comparison.holds);
  const isFault = ({ comparison }: Compared): boolean =>
    !comparison.holds && (comparison.relation === 'mismatch' || !isMatched);
  const faults = compared.filter(isFault);
  const deciding = faults.length > 0 ? faults : compared.filter(({ comparison }) => comparison.holds);
  const message = faults.map(({ comparison }) => describeFault(comparison)).join(' ');
  return conclude({ status: faults.length > 0 ? 'FAIL' : 'PASS', message }, own, [
    ...new Set([...deciding, ...compared]),
  ]);
}

function compare(test: Picture, other: Picture, reference: Reference, threshold: number | undefined): Comparison {
  const { url, relation, fuzzy } = reference;
  const { isSame, ...difference } = comparePictures(test, other, { fuzzy, threshold });
  return { reference: nameOf(url), relation, fuzzy, ...difference, holds: isSame === (relation === 'match') };
}

function describeFault(comparison: Comparison): string {
  const { relation, reference, fuzzy } = comparison;
  return `It must ${relation === 'match' ? 'match' : 'differ from'} ${reference}, but ${describeDifference(comparison, fuzzy)}.`;
}

function conclude(verdict: Verdict, own?: Visit & Partial<Drawn>, compared: readonly Compared[] = []): Judgement {
  const pages = own ? [own, ...compared.map(({ drawn }) => drawn)] : [];
  const distinct = new Map(pages.flatMap((page) => page.warnings).map((warning) => [JSON.stringify(warning), warning]));
  const warnings = [...distinct.values()];
  const flags = new Set<Flag>();
  if (own?.picture && verdict.status === 'PASS') {
    const matched = compared.filter(({ comparison }) => comparison.relation === 'match' && comparison.holds);
    if (isBlank(own.picture) && matched.some(({ drawn }) => isBlank(drawn.picture))) flags.add('blank');
    for (const flag of warnings.flatMap(({ code }) => FLAG_OF[code] ?? [])) flags.add(flag);
  }
  const resources = pages.flatMap((page) => page.resources);
  const durationMs = Math.round(own?.durationMs ?? 0);
  return { ...verdict, flags: [...flags], warnings, resources, durationMs, picture: own?.picture, compared };
}
