/** The right-to-left blocks, the high surrogates of those beyond the BMP, and the controls that start such a run. */
export const MAY_BE_RTL = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b\u200f\u202b\u202e\u2067]/;

/** UAX #9, rule L2: from the highest level down, reverse each stretch at that level or above. */
export function inVisualOrder<T extends { readonly level: number }>(logical: readonly T[]): T[] {
  const visual = [...logical];
  const highest = logical.reduce((most, { level }) => Math.max(most, level), 0);
  for (let level = highest; level > 0; level--) {
    for (let start = 0; start < visual.length; start++) {
      let end = start;
      while (end < visual.length && visual[end]!.level >= level) end++;
      for (let a = start, b = end - 1; a < b; a++, b--) [visual[a], visual[b]] = [visual[b]!, visual[a]!];
      start = end;
    }
  }
  return visual;
}
