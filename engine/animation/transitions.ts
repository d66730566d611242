import { flowMode } from '../geometry/logical.ts';
import { clamp } from '../geometry/scalar.ts';
import type { Compat } from '../host/host.ts';
import { isSameValue, type ComputedStyle } from '../style/computed-style.ts';
import type { BlendContext } from '../style/property.ts';
import { findLonghand, findShorthand } from '../style/table.ts';
import { itemAt } from '../style/values/combinators.ts';
import type { Easing } from '../style/values/easing.ts';
import { isCustomPropertyName } from '../style/variables/substitution.ts';
import {
  isRotationAboutPoint,
  listToMatrix,
  matrixToFunction,
  NO_BOX,
  type TransformList,
} from '../transform/functions.ts';
import { ease } from './easing.ts';
import { interpolateValues } from './effect-stack.ts';
import { ANIMATABLE, customProperty, type AnimatedProperty } from './properties.ts';

/** A "running transition" of CSS Transitions §3. It is kept after it ends, so that the page can be wound back. */
export interface Transition {
  readonly property: AnimatedProperty;
  readonly from: unknown;
  readonly to: unknown;
  /** On the document's timeline. The start is after the delay. */
  readonly start: number;
  readonly end: number;
  readonly delay: number;
  readonly easing: Easing;
  /** The value that it would have to go back to in order to count as reversed. */
  readonly reversingStart: unknown;
  /** The share of the full duration that it was given. */
  readonly shortening: number;
}

/** A "style change event" for one target. Neither style includes any animation. */
export interface StyleChange {
  readonly before: ComputedStyle;
  readonly after: ComputedStyle;
  readonly time: number;
  readonly compat: Compat;
}

/** What the transition is between at a time before its end. During the delay it holds its first value. */
export function sampleTransition(
  transition: Transition,
  time: number,
): { from: unknown; to: unknown; progress: number } {
  const { property, start, end, easing } = transition;
  const progress = ease(easing, time < start ? 0 : (time - start) / (end - start), time < start);
  return { from: endpoint(property, transition.from), to: endpoint(property, transition.to), progress };
}

/** §7.3: a `transform` attribute with a three-value `rotate` takes part as one matrix. */
function endpoint(property: AnimatedProperty, value: unknown): unknown {
  const list = property.name === 'transform' ? (value as TransformList) : [];
  return list.some(isRotationAboutPoint) ? [matrixToFunction(listToMatrix(list, NO_BOX))] : value;
}

/** The target's transitions after a style change: some go on, some are cancelled or replaced, some start. */
export function updateTransitions(existing: readonly Transition[], change: StyleChange): Transition[] {
  const { before, after } = change;
  const kept = existing.filter(
    ({ property, to }) => isSameValue(to, property.read(after)) && matchingIndex(after, property) >= 0,
  );
  const takesTime = [...after.transitionDuration, ...after.transitionDelay].some((time) => time > 0);
  if (!takesTime || before === after || change.time === Infinity) return kept;
  for (const property of [...ANIMATABLE.values(), ...customPropertiesOf(after)]) {
    if (isSameValue(property.read(before), property.read(after))) continue;
    const running = existing.find((each) => each.property.name === property.name && change.time < each.end);
    const started = startTransition(property, running, change);
    if (started) kept.push(started);
  }
  return kept;
}

/** The last item of `transition-property` that covers the property. */
function matchingIndex(style: ComputedStyle, { name }: AnimatedProperty): number {
  const covers = (item: string): boolean => {
    const longhand = findLonghand(item);
    return ((longhand?.physical?.(flowMode(style)) ?? longhand)?.name ?? item) === name;
  };
  return style.transitionProperty.findLastIndex(
    (item) => item === 'all' || (findShorthand(item)?.longhands ?? [item]).some(covers),
  );
}

/** Those that are registered, and those that `transition-property` names. */
function customPropertiesOf({ customProperties, transitionProperty }: ComputedStyle): AnimatedProperty[] {
  const names = new Set([...customProperties.registry.keys(), ...transitionProperty.filter(isCustomPropertyName)]);
  return [...names].map(customProperty);
}

function startTransition(
  property: AnimatedProperty,
  running: Transition | undefined,
  { before, after, time, compat }: StyleChange,
): Transition | undefined {
  const index = matchingIndex(after, property);
  if (index < 0) return undefined;
  const [duration, delay] = [itemAt(after.transitionDuration, index), itemAt(after.transitionDelay, index)];
  const context: BlendContext = {
    compat,
    color: after.color,
    allowsKeywords: after.interpolateSize === 'allow-keywords',
  };
  const current = running && sampleTransition(running, time);
  const from = current
    ? interpolateValues(property, current.from, current.to, current.progress, context)
    : property.read(before);
  const to = property.read(after);
  // §13: transforms that cannot be blended still transition, in one jump.
  const mayFlip = itemAt(after.transitionBehavior, index) === 'allow-discrete' || property.name === 'transform';
  if (duration + delay <= 0 || isSameValue(from, to)) return undefined;
  if (!mayFlip && property.type.interpolate?.(from, to, 0.5, context) === undefined) return undefined;

  // CSS Transitions §3.1: going back takes only as long as the share of the way that was covered.
  const isReversal = running && current && isSameValue(running.reversingStart, to);
  const shortening = isReversal
    ? clamp(Math.abs(current.progress * running.shortening + 1 - running.shortening), 0, 1)
    : 1;
  const start = time + (delay < 0 ? delay * shortening : delay);
  const easing = itemAt(after.transitionTimingFunction, index);
  return {
    property,
    from,
    to,
    start,
    end: start + duration * shortening,
    delay: start - time,
    easing,
    reversingStart: isReversal ? running.to : from,
    shortening,
  };
}
