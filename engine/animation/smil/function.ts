import { clamp } from '../../geometry/scalar.ts';
import { cubicBezier } from '../easing.ts';
import type { SmilAnimation } from './elements.ts';
import type { SmilPosition } from './schedule.ts';

/** The values of one attribute, and their arithmetic. An operation that they lack gives nothing. */
export interface Domain<T> {
  parse(text: string): T | undefined;
  interpolate(from: T, to: T, progress: number): T | undefined;
  /** For `by` and `accumulate`. */
  sum(a: T, b: T): T | undefined;
  /** For `additive`, where that differs from `sum`. */
  add?(underlying: T, value: T): T;
  /** For `accumulate`, where `count` repeats of these values have ended. Nothing leaves it to `sum`. */
  accumulate?(value: T, values: readonly T[], count: number): T | undefined;
  /** Whether one pair of values that cannot be blended makes the whole animation discrete, and not only its interval. */
  readonly blendsAllOrNone?: boolean;
  /** The neutral element of `sum`, where `add` differs from it (§8.2). */
  zero?(like: T): T;
  /** What a to-animation starts from, where that is not the underlying value. */
  start?(underlying: T, to: T): T;
  /** For `calcMode="paced"`. */
  distance?(from: T, to: T): number;
}

/** The value of an animation, and the two of its values that it is between. */
export interface Sample<T> {
  readonly value: T;
  readonly from: T;
  readonly to: T;
  readonly progress: number;
}

/** The animation function of SMIL Animation §3.2 and §3.3, laid on the underlying value. Nothing where it is in error. */
export function sampleAnimation<T>(position: SmilPosition, domain: Domain<T>, underlying: T): Sample<T> | undefined {
  const { animation, iteration } = position;
  const given = parseValues(animation, domain);
  const values = given && completeValues(animation, given, domain, underlying);
  const segment = values && findSegment(animation, values, domain, position.progress);
  if (!segment) return undefined;

  const { from, to, progress } = segment;
  let value = progress === 0 ? from : (domain.interpolate(from, to, progress) ?? (progress < 0.5 ? from : to));
  if (animation.form === 'to') return { ...segment, value };
  if (animation.isCumulative && iteration > 0) {
    const repeated = animation.form === 'by' ? given : values;
    value = domain.accumulate?.(value, repeated, iteration) ?? addTimes(value, repeated.at(-1)!, iteration, domain);
  }
  const isAdditive = animation.form === 'by' ? domain.zero !== undefined : animation.isAdditive;
  return { ...segment, value: isAdditive ? ((domain.add ?? domain.sum)(underlying, value) ?? value) : value };
}

/** Each repeat builds on the last value. Blending past 1 adds it any number of times. */
function addTimes<T>(value: T, last: T, count: number, domain: Domain<T>): T {
  const next = domain.sum(value, last);
  return next === undefined ? value : (domain.interpolate(value, next, count) ?? value);
}

function parseValues<T>(animation: SmilAnimation, domain: Domain<T>): T[] | undefined {
  const values = animation.values.map((text) => domain.parse(text));
  const invalid = values.indexOf(undefined);
  if (invalid >= 0) {
    animation.warn(`"${animation.values[invalid]}" is not a valid value for ${animation.attributeName || 'a point'}.`);
  }
  return invalid < 0 && values.length > 0 ? (values as T[]) : undefined;
}

/** Turns `from`, `to` and `by` into the equivalent list of values. */
function completeValues<T>(animation: SmilAnimation, given: T[], domain: Domain<T>, underlying: T): T[] | undefined {
  const [first, last] = [given[0]!, given.at(-1)!];
  if (animation.form === 'values') return given;
  if (animation.form === 'to') return [domain.start?.(underlying, last) ?? underlying, last];
  const from = animation.form === 'from-by' ? first : (domain.zero?.(last) ?? underlying);
  const to = domain.sum(from, last);
  if (to === undefined) {
    animation.warn(`by="${animation.values.at(-1)}" cannot be added to ${animation.attributeName}.`);
  }
  return to === undefined ? undefined : [from, to];
}

/** The two values that the animation is between at `progress` through its simple duration. */
export function findSegment<T>(
  animation: SmilAnimation,
  values: readonly T[],
  domain: Pick<Domain<T>, 'interpolate' | 'distance' | 'blendsAllOrNone'>,
  progress: number,
): Omit<Sample<T>, 'value'> | undefined {
  const { calcMode, keySplines } = animation;
  if (values.length === 1) return { from: values[0]!, to: values[0]!, progress: 0 };
  const jumps = (to: T, index: number): boolean => domain.interpolate(values[index]!, to, 0.5) === undefined;
  const isDiscrete = calcMode === 'discrete' || values.slice(1)[domain.blendsAllOrNone ? 'some' : 'every'](jumps);
  const intervals = isDiscrete ? values.length : values.length - 1;
  const times =
    (calcMode === 'paced' && !isDiscrete ? pacedTimes(values, domain) : animation.keyTimes) ??
    values.map((_, index) => index / intervals);
  const problem = findProblem(animation, times, values.length, isDiscrete);
  if (problem) return void animation.warn(problem);

  const index = Math.min(
    intervals - 1,
    times.findLastIndex((time) => time <= progress),
  );
  if (isDiscrete) return { from: values[index]!, to: values[index]!, progress: 0 };
  const span = times[index + 1]! - times[index]!;
  const linear = span === 0 ? 1 : clamp((progress - times[index]!) / span, 0, 1);
  return {
    from: values[index]!,
    to: values[index + 1]!,
    progress: calcMode === 'spline' ? cubicBezier(keySplines![index]!, linear) : linear,
  };
}

function findProblem(
  { calcMode, keySplines }: SmilAnimation,
  times: readonly number[],
  count: number,
  isDiscrete: boolean,
): string | undefined {
  if (times.length !== count) return `keyTimes must have ${count} items, one for each value.`;
  if (times[0] !== 0 || times.some((time, index) => time < times[index - 1]!)) return 'keyTimes must rise from 0.';
  if (!isDiscrete && times.at(-1) !== 1) return 'keyTimes must end at 1.';
  return calcMode === 'spline' && keySplines?.length !== count - 1
    ? `keySplines must have ${count - 1} items.`
    : undefined;
}

/** Key times that give an even speed. */
function pacedTimes<T>(values: readonly T[], { distance }: Pick<Domain<T>, 'distance'>): number[] | undefined {
  let total = 0;
  const sums = values.map((value, index) => (total += index > 0 && distance ? distance(values[index - 1]!, value) : 0));
  return total > 0 ? sums.map((sum) => sum / total) : undefined;
}
