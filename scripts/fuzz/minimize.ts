import type { Input } from './input.ts';

/** Each cuts the markup finer than the one before: at tags, at declarations and attributes, at words. */
const CUTS = [/(?=<)/, /(?=[<>{};]| [\w:-]+=)|(?<=[>{}])/, /(?=[\s<>"])/];

/** A smaller input that still fails, found in at most `attempts` tries. */
export async function minimize(
  input: Input,
  fails: (input: Input) => Promise<boolean>,
  attempts: number,
): Promise<Input> {
  let best = input;
  const adopt = async (candidate: Input): Promise<boolean> => {
    const isBetter = attempts-- > 0 && (await fails(candidate));
    if (isBetter) best = candidate;
    return isBetter;
  };
  await adopt({ ...best, output: { format: 'raw' }, encoding: undefined, change: undefined });
  await adopt({ ...best, damage: undefined });
  await adopt({ ...best, isExplained: false });
  for (const cut of CUTS) {
    let pieces = best.markup.split(cut);
    for (let size = Math.ceil(pieces.length / 2); size >= 1; size >>= 1) {
      for (let end = pieces.length; end > 0; end -= size) {
        const rest = [...pieces.slice(0, Math.max(0, end - size)), ...pieces.slice(end)];
        if (await adopt({ ...best, markup: rest.join('') })) pieces = rest;
      }
    }
  }
  return best;
}
