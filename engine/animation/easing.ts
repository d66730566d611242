import { clamp, lerp } from '../geometry/scalar.ts';
import type { BezierPoints, Easing, EasingPoint, StepPosition } from '../style/values/easing.ts';

/** CSS Easing: the output for an input from 0 to 1. `isBefore` is its "before flag", set during a delay. */
export function ease(easing: Easing, input: number, isBefore: boolean = false): number {
  if (easing.kind === 'cubic-bezier') return cubicBezier(easing.points, input);
  return easing.kind === 'steps'
    ? steps(easing.count, easing.position, input, isBefore)
    : piecewiseLinear(easing.points, input);
}

/** x never falls along the curve, so bisection finds the point for the input. */
export function cubicBezier([x1, y1, x2, y2]: BezierPoints, input: number): number {
  if (input <= 0 || input >= 1) return clamp(input, 0, 1);
  const at = (t: number, p1: number, p2: number): number => 3 * (1 - t) * t * ((1 - t) * p1 + t * p2) + t ** 3;
  let t = 0.5;
  for (let step = 0.25; step > 1e-12; step /= 2) t += Math.sign(input - at(t, x1, x2)) * step;
  return at(t, y1, y2);
}

function steps(count: number, position: StepPosition, input: number, isBefore: boolean): number {
  const jumps = count + Number(position === 'jump-both') - Number(position === 'jump-none');
  // Without rounding, a moment that falls just on a step could miss it: 0.29 * 100 is less than 29.
  const scaled = Number((input * count).toPrecision(12));
  let step = Math.floor(scaled);
  if (isBefore && step === scaled) step--;
  if (position === 'jump-start' || position === 'jump-both') step++;
  return clamp(step, 0, jumps) / jumps;
}

function piecewiseLinear(points: readonly EasingPoint[], input: number): number {
  const index = clamp(
    points.findLastIndex((point) => point.input <= input),
    0,
    points.length - 2,
  );
  const [a, b] = [points[index]!, points[index + 1]!];
  return a.input === b.input ? b.output : lerp(a.output, b.output, (input - a.input) / (b.input - a.input));
}
