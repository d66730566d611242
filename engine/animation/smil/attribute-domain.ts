import { lerp } from '../../geometry/scalar.ts';
import { parseLengthPercentage } from '../../syntax/numeric.ts';
import { serializeSpecifiedNumeric } from '../../syntax/specified.ts';
import { parseAll } from '../../syntax/stream.ts';
import { serializeTokens, tokenize, withPixelUnit } from '../../syntax/tokens.ts';
import { UNITS } from '../../syntax/units.ts';
import type { Domain } from './function.ts';

const NUMBER = /([+-]?(?:\d*\.\d+|\d+\.?)(?:[eE][+-]?\d+)?)/;
/** The attributes whose digits are part of a name. */
const NAMES = /^(class|id|in2?|result|(xlink:)?href)$/;
const ARC = /([aA])([^a-df-zA-DF-Z]*)/g;
const ARGUMENT = String.raw`[\s,]*[+-]?(?:\d*\.\d+|\d+)(?!\d)(?:[eE][+-]?\d+)?`;
const ARC_FLAGS = new RegExp(String.raw`((?:${ARGUMENT}){3})[\s,]*([01])[\s,]*([01])((?:${ARGUMENT}){2})`, 'g');

/** Text as its numbers, and the words around them: units, or the commands of a path. */
interface SplitText {
  readonly words: readonly string[];
  readonly numbers: readonly number[];
}

type Operation = (a: number, b: number) => number;

/** The flags of an arc are no numbers: they are set aside as letters while the rest is blended. */
function hideArcFlags(path: string): string {
  const letter = (flag: string): string => (flag === '1' ? 'Y' : 'N');
  const hide = (_: string, radii: string, large: string, sweep: string, end: string): string =>
    `${radii} ${letter(large)}${letter(sweep)} ${end} `;
  return path.replace(ARC, (_, command: string, args: string) => command + args.replace(ARC_FLAGS, hide));
}

function showArcFlags(letters: string): string {
  return letters.replaceAll('Y', ' 1').replaceAll('N', ' 0');
}

function splitNumbers(text: string, isPath: boolean): SplitText {
  const parts = (isPath ? hideArcFlags(text).replaceAll('z', 'Z') : text).split(NUMBER);
  const words = parts.filter((_, index) => index % 2 === 0).map((word) => word.replace(/[\s,]/g, ''));
  const numbers = parts.filter((_, index) => index % 2 === 1).map(Number);
  for (const [index, word] of isPath ? [] : words.slice(1).entries()) {
    // Absolute lengths and angles become plain numbers of px and degrees.
    const { size, dimension } = UNITS.get(word) ?? {};
    if (typeof size !== 'number' || (dimension !== 'length' && dimension !== 'angle')) continue;
    numbers[index]! *= size;
    words[index + 1] = '';
  }
  return { words, numbers };
}

/** A zero goes with any unit, so the other number's counts. */
function commonUnit(a: number, unitA: string, b: number, unitB: string): string {
  return b === 0 && a !== 0 ? unitA : unitB || unitA;
}

/** Lengths in two units, such as px and %, stay a sum until both are known. */
function combineAsCalculation(a: string, b: string, operation: Operation): string | undefined {
  const lengths = [a, b].map((text) => tokenize(text).map(withPixelUnit));
  if (!lengths.every((tokens) => parseAll(tokens, parseLengthPercentage))) return undefined;
  const [x, y] = lengths.map(serializeTokens);
  const sum = serializeSpecifiedNumeric(tokenize(`calc(${operation(1, 0)} * ${x} + ${operation(0, 1)} * ${y})`)[0]!);
  // What cannot be simplified could double in length with each animation that is laid on it.
  return sum.includes('*') ? undefined : sum;
}

/** Combines two texts number by number, if they have the same words. */
function combineNumbers(a: SplitText, b: SplitText, isPath: boolean, operation: Operation): string | undefined {
  if (a.numbers.length !== b.numbers.length || a.numbers.length === 0 || a.words[0] !== b.words[0]) return undefined;
  let text = a.words[0]!;
  for (const [index, x] of a.numbers.entries()) {
    const [y, wordA, wordB] = [b.numbers[index]!, a.words[index + 1]!, b.words[index + 1]!];
    const areFlags = isPath && /^[YN]{2}$/.test(wordA) && /^[YN]{2}$/.test(wordB);
    if (wordA !== wordB && !areFlags && (isPath || (x !== 0 && y !== 0))) return undefined;
    const word = areFlags ? showArcFlags(operation(0, 1) < 0.5 ? wordA : wordB) : commonUnit(x, wordA, y, wordB);
    text += `${Number(operation(x, y).toFixed(9))}${word} `;
  }
  return text.trimEnd();
}

/** An attribute that is no CSS property: a length, a number, a list of either, or path data. Other text is discrete. */
export function attributeDomain(name: string): Domain<string> {
  const isPath = name === 'd';
  const split = (text: string): SplitText => splitNumbers(text, isPath);
  const combine = (a: string, b: string, operation: Operation): string | undefined => {
    if (NAMES.test(name)) return undefined;
    const plain = (a + b).includes('calc(') ? undefined : combineNumbers(split(a), split(b), isPath, operation);
    return plain ?? combineAsCalculation(a, b, operation);
  };
  return {
    parse: (text) => text,
    interpolate: (from, to, progress) => combine(from, to, (a, b) => lerp(a, b, progress)),
    sum: (a, b) => combine(a, b, (x, y) => x + y),
    distance(from, to) {
      const [a, b] = [split(from).numbers, split(to).numbers];
      return a.length === 1 && b.length === 1 ? Math.abs(a[0]! - b[0]!) : 0;
    },
  };
}
