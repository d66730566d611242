import { clamp } from '../../geometry/scalar.ts';
import type { Box } from '../box.ts';
import {
  centred,
  enclose,
  greatest,
  type Algorithm,
  type Arrangement,
  type Part,
  type PlacedPart,
  type Subject,
} from './arrangement.ts';
import { booleanAttribute } from './attributes.ts';
import { operatorOf } from './formula.ts';

/** A subscript and a superscript, or an underscript and an overscript. */
interface Pair<T> {
  readonly lower: T | undefined;
  readonly upper: T | undefined;
}

export type Sides = 'lower' | 'upper' | 'both';

function pairIn(items: readonly Box[], sides: Sides): Pair<Box> {
  return { lower: sides === 'upper' ? undefined : items[1], upper: sides === 'lower' ? undefined : items.at(-1) };
}

/** §3.4.1: how far the baselines of a pair lie below and above that of the base. */
function shiftsOf(
  { lower, upper }: Pair<Part>,
  base: Part,
  { box, constants: c }: Subject,
): { down: number; up: number } {
  const usual = box.style.mathShift === 'compact' ? c.superscriptShiftUpCramped : c.superscriptShiftUp;
  const down = lower
    ? Math.max(c.subscriptShiftDown, lower.ascent - c.subscriptTopMax, base.descent + c.subscriptBaselineDropMin)
    : 0;
  const up = upper
    ? Math.max(usual, c.superscriptBottomMin + upper.descent, base.ascent - c.superscriptBaselineDropMax)
    : 0;
  if (!lower || !upper) return { down, up };
  const lacking = Math.max(0, c.subSuperscriptGapMin - (down - lower.ascent) - (up - upper.descent));
  const raised = clamp(c.superscriptBottomMaxWithSubscript - (up - upper.descent), 0, lacking);
  return { down: down + lacking - raised, up: up + raised };
}

/** §3.4.3: all subscripts share one baseline, as do all superscripts. */
function attach(subject: Subject, before: readonly Pair<Box>[], after: readonly Pair<Box>[]): Arrangement {
  const { items, measure, constants } = subject;
  const base = measure(items[0]!);
  const pairs = [...before, ...after].map(({ lower, upper }) => ({
    lower: lower && measure(lower),
    upper: upper && measure(upper),
  }));
  const shifts = pairs.map((pair) => shiftsOf(pair, base, subject));
  const [down, up] = [greatest(shifts, (each) => each.down), greatest(shifts, (each) => each.up)];
  const parts: PlacedPart[] = [];
  let x = 0;
  const addPair = ({ lower, upper }: Pair<Part>, alignment: 0 | 1): void => {
    const width = Math.max(lower?.width ?? 0, upper?.width ?? 0);
    if (lower) parts.push({ part: lower, x: x + alignment * (width - lower.width), rise: -down });
    if (upper) parts.push({ part: upper, x: x + alignment * (width - upper.width), rise: up });
    x += width + constants.spaceAfterScript;
  };
  for (const pair of pairs.slice(0, before.length)) addPair(pair, 1);
  parts.push({ part: base, x, rise: 0 });
  x += base.width;
  for (const pair of pairs.slice(before.length)) addPair(pair, 0);
  return enclose(parts, x);
}

/** `<msub>`, `<msup>` and `<msubsup>`. */
export function scripted(sides: Sides): Algorithm {
  return (subject) => attach(subject, [], [pairIn(subject.items, sides)]);
}

/** The pairs of an `<mmultiscripts>`. Nothing where its children are not a base and whole pairs. */
export function multiscriptsIn(items: readonly Box[]): [before: Pair<Box>[], after: Pair<Box>[]] | undefined {
  const [mark = items.length, second] = items.flatMap(({ element }, index) =>
    element?.name === 'mprescripts' ? index : [],
  );
  const [before, after] = [items.slice(mark + 1), items.slice(1, mark)];
  if (mark === 0 || second !== undefined || before.length % 2 !== 0 || after.length % 2 !== 0) return undefined;
  const inPairs = (list: Box[]): Pair<Box>[] =>
    list.flatMap((lower, i) => (i % 2 === 0 ? { lower, upper: list[i + 1] } : []));
  return [inPairs(before), inPairs(after)];
}

export function multiscripts(subject: Subject): Arrangement {
  return attach(subject, ...multiscriptsIn(subject.items)!);
}

/** §3.4.2: `<munder>`, `<mover>` and `<munderover>`. In compact style, the limits of a sum move to its side. */
export function underOver(sides: Sides): Algorithm {
  return (subject) => {
    const { box, items, measure, constants } = subject;
    const operators = items.map((item, index) => operatorOf(item, index === 0 ? 'infix' : 'postfix'));
    if (box.style.mathStyle === 'compact' && operators[0]?.hasMovableLimits) return scripted(sides)(subject);

    const rigid = items.filter((_, index) => operators[index]?.stretchAxis !== 'inline');
    const covered = greatest(rigid.length > 0 ? rigid : items, (item) => measure(item).width);
    const parts = items.map((item, index) => {
      const operator = operators[index];
      return measure(item, operator?.stretchAxis === 'inline' ? { width: covered, operator } : undefined);
    });
    const width = greatest(parts, (part) => part.width);
    const [base] = parts as [Part];
    const gap = (accent: string): number =>
      booleanAttribute(box.element, accent) ? constants.accentGap : constants.limitGapMin;
    const placed = [centred(base, width, 0)];
    if (sides !== 'upper') {
      placed.push(centred(parts[1]!, width, -(base.descent + gap('accentunder') + parts[1]!.ascent)));
    }
    if (sides !== 'lower') {
      placed.push(centred(parts.at(-1)!, width, base.ascent + gap('accent') + parts.at(-1)!.descent));
    }
    return enclose(placed, width);
  };
}
