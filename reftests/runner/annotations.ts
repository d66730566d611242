import { SkewboxError } from '../../engine/host/errors.ts';
import { holds } from './condition.ts';
import { parseRange, type Fuzzy, type Range } from './fuzzy.ts';
import type { Reftest } from './reftest.ts';

/** What the words before `==` in a line of a `reftest.list` say. */
export interface Annotations {
  readonly skip?: string;
  readonly expected?: Reftest['expected'];
  readonly fuzzy?: Fuzzy;
  readonly isSlow?: boolean;
}

/** `fails`, `random` and `fuzzy` are three answers to one question, so each takes the place of the others. */
const FLAGS: Record<string, (word: string) => Annotations> = {
  fails: () => ({ expected: 'FAIL', fuzzy: undefined }),
  random: () => ({ expected: 'ANY', fuzzy: undefined }),
  skip: (word) => ({ skip: `Its manifest says ${word}.` }),
  slow: () => ({ isSlow: true }),
};
/** These set Firefox up, and mean nothing here. */
const FIREFOX_SETTINGS =
  /^(HTTP|(test-|ref-)?pref|asserts|needs-focus|silentfail|noautofuzz|chaos-mode|wr-capture(-ref)?)$/;

/** Of two annotations that set the same thing, the later wins. Nothing undoes a `skip`. */
export function readAnnotations(words: readonly string[]): Annotations {
  return Object.assign({}, ...words.map(meaningOf)) as Annotations;
}

function meaningOf(word: string): Annotations {
  const [, name = '', isConditional, list] = /^([\w-]+?)(-if)?(?:\((.*)\))?$/.exec(word) ?? [];
  const args = list?.split(',') ?? [];
  if (FIREFOX_SETTINGS.test(name)) return {};
  if (name === 'fuzzy') {
    const fuzzy = fuzzyOf(args.slice(isConditional ? -2 : 0), word);
    return !isConditional || holds(args.slice(0, -2).join()) ? { expected: undefined, fuzzy } : {};
  }
  if (name === 'require-or' && args.length === 2) {
    // These are names of things to set up, not an expression, and only `true` needs nothing.
    return args[0]!.split('&&').every((need) => need === 'true') ? {} : meaningOf(args[1]!);
  }
  if (!Object.hasOwn(FLAGS, name) || !isConditional !== !list) throw malformed(`${word} is not a known annotation.`);
  return !list || holds(list) ? FLAGS[name]!(word) : {};
}

function fuzzyOf(args: readonly string[], word: string): Fuzzy {
  const [maxDifference, totalPixels] = args.map(toRange);
  if (!maxDifference || !totalPixels || args.length > 2) {
    throw malformed(`${word} must have two ranges, as in fuzzy(0-2,0-30).`);
  }
  // Identical pictures pass in WPT if either range has 0, and in Firefox only if both do. Any others have 1 of each.
  const least = Math.min(1, maxDifference[0] + totalPixels[0]);
  const raise = ([min, max]: Range): Range => [Math.max(min, least), max];
  return { maxDifference: raise(maxDifference), totalPixels: raise(totalPixels) };
}

/** Older manifests have single numbers, which here, unlike in WPT, mean "up to". */
function toRange(text: string): Range | undefined {
  return parseRange(text.includes('-') ? text : `0-${text}`);
}

export function malformed(message: string): SkewboxError {
  return new SkewboxError('INVALID_VALUE', message);
}
