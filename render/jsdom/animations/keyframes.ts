// Web Animations §6.6.3, "processing a keyframes argument", and §6.5.4, the timing dictionaries.
import type { Composition } from '../../../engine/animation/effect-stack.ts';
import type { Timing } from '../../../engine/animation/timing.ts';
import { fixUpStops } from '../../../engine/geometry/scalar.ts';
import { findLonghand, findShorthand } from '../../../engine/style/table.ts';
import { easing as easingType, type Easing } from '../../../engine/style/values/easing.ts';
import { parseAll } from '../../../engine/syntax/stream.ts';
import { tokenize } from '../../../engine/syntax/tokens.ts';
import type { DomWindow } from '../internals.ts';
import { toDictionary, toEnum, toFinite } from '../webidl.ts';

export const COMPOSITIONS = ['replace', 'add', 'accumulate'] as const;
const FILLS = ['auto', 'none', 'forwards', 'backwards', 'both'] as const;
const DIRECTIONS = ['normal', 'reverse', 'alternate', 'alternate-reverse'] as const;

/** A keyframe as `getKeyframes()` gives it. */
export interface GivenKeyframe {
  readonly offset: number | null;
  readonly computedOffset: number;
  readonly easing: string;
  readonly composite: 'auto' | Composition;
  /** By the name that the script used. */
  readonly values: Readonly<Record<string, string>>;
}

/** A timing as `getTiming()` gives it. */
export interface GivenTiming extends Required<Omit<Timing, 'duration' | 'fill' | 'easing'>> {
  readonly duration: number | 'auto';
  readonly fill: (typeof FILLS)[number];
  readonly easing: string;
}

export const DEFAULT_TIMING: GivenTiming = {
  delay: 0,
  endDelay: 0,
  fill: 'auto',
  iterationStart: 0,
  iterations: 1,
  duration: 'auto',
  direction: 'normal',
  easing: 'linear',
};

export function parseEasing(window: DomWindow, text: string): Easing {
  // An easing function needs nothing to be computed.
  const compute = parseAll(tokenize(String(text)), easingType.parse) as (() => Easing) | undefined;
  if (compute) return compute();
  throw new window.TypeError(`"${text}" is not an easing function.`);
}

/** It is not serialized, which would round its numbers. */
function checkEasing(window: DomWindow, text: string): string {
  parseEasing(window, text);
  return String(text).trim();
}

export function mergeTiming(window: DomWindow, timing: GivenTiming, given: OptionalEffectTiming): GivenTiming {
  const atLeastZero = (name: string, value: unknown): number => {
    if (Number(value) >= 0) return Number(value);
    throw new window.TypeError(`${name} must be a number from 0, not ${String(value)}.`);
  };
  const duration = given.duration ?? timing.duration;
  return {
    delay: toFinite(window, given.delay ?? timing.delay),
    endDelay: toFinite(window, given.endDelay ?? timing.endDelay),
    fill: toEnum(window, given.fill ?? timing.fill, FILLS),
    iterationStart: atLeastZero('iterationStart', toFinite(window, given.iterationStart ?? timing.iterationStart)),
    iterations: atLeastZero('iterations', given.iterations ?? timing.iterations),
    duration: duration === 'auto' ? duration : atLeastZero('duration', duration),
    direction: toEnum(window, given.direction ?? timing.direction, DIRECTIONS),
    easing: checkEasing(window, given.easing ?? timing.easing),
  };
}

/** The property that a key of a keyframe names, if it names one. */
export function propertyOfKey(key: string): string | undefined {
  if (key.startsWith('--')) return key;
  if (/-|^(?:offset|float)$/.test(key)) return undefined;
  const name = key.replace(/^css(.)/, (_, letter: string) => letter.toLowerCase()).replace(/[A-Z]/g, '-$&');
  return findLonghand(name.toLowerCase()) || findShorthand(name.toLowerCase()) ? name.toLowerCase() : undefined;
}

const propertiesOf = (keyframe: object): [string, unknown][] =>
  Object.entries(keyframe).filter(([key]) => propertyOfKey(key));

/** `{ opacity: [0, 1] }` as a list. Each property spreads its values evenly, and the other lists go by position. */
function toKeyframeList(indexed: PropertyIndexedKeyframes): (Keyframe & { spread: number })[] {
  const byOffset = new Map<number, Record<string, unknown>>();
  for (const [key, given] of propertiesOf(indexed)) {
    const values = [given].flat();
    for (const [index, value] of values.entries()) {
      const offset = values.length > 1 ? index / (values.length - 1) : 1;
      byOffset.set(offset, { ...byOffset.get(offset), [key]: value });
    }
  }
  const [offsets, easings, composites] = [[indexed.offset].flat(), [indexed.easing].flat(), [indexed.composite].flat()];
  return [...byOffset]
    .sort(([a], [b]) => a - b)
    .map(([spread, values], index) => ({
      ...values,
      spread,
      offset: offsets[index],
      easing: easings[index % easings.length],
      composite: composites[index % composites.length],
    }));
}

export function processKeyframes(window: DomWindow, argument: object | null | undefined): GivenKeyframe[] {
  const given = toDictionary(window, argument);
  const spread = Symbol.iterator in given ? undefined : toKeyframeList(given as PropertyIndexedKeyframes);
  const list = spread ?? Array.from(given as Iterable<Keyframe>, (each) => toDictionary(window, each));
  const offsets = list.map(({ offset = null }) => (offset === null ? undefined : toFinite(window, offset)));
  const known = offsets.filter((offset) => offset !== undefined);
  if (known.some((offset, index) => offset < (known[index - 1] ?? 0) || offset > 1)) {
    throw new window.TypeError('The offsets of keyframes must rise from 0 to 1.');
  }
  const computed = list.length === 1 ? [offsets[0] ?? 1] : fixUpStops(offsets);
  return list.map((keyframe, index) => ({
    offset: offsets[index] ?? null,
    computedOffset: spread && known.length === 0 ? spread[index]!.spread : computed[index]!,
    easing: checkEasing(window, keyframe.easing ?? 'linear'),
    composite: toEnum(window, keyframe.composite ?? 'auto', ['auto', ...COMPOSITIONS]),
    values: Object.fromEntries(propertiesOf(keyframe).map(([key, value]) => [key, String(value)])),
  }));
}
