import { lerp } from '../../geometry/scalar.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { Gradient } from '../../style/values/gradient.ts';
import { interpolateColors, usedColor, type Color } from '../../syntax/color.ts';
import { resolveLength } from '../../syntax/length.ts';
import type { ColorStop } from '../brush.ts';

/** How many straight pieces stand in for a blend that a brush cannot make. */
const PIECES = 16;

/** Stops whose plain blend, as a brush makes it, is the gradient's own. Offsets are fractions of `length`. */
export function resolveStops(gradient: Gradient, length: number, style: ComputedStyle): ColorStop[] {
  const offsets = fixUpOffsets(gradient, length);
  const stops: ColorStop[] = [];
  let previous: ColorStop | undefined;
  gradient.stops.forEach(({ color }, index) => {
    if (!color) return;
    const stop = { offset: offsets[index]!, color: usedColor(color, style) };
    const hint = gradient.stops[index - 1]?.color ? undefined : offsets[index - 1];
    if (previous && previous.offset < stop.offset) stops.push(...stopsBetween(previous, stop, hint));
    stops.push((previous = stop));
  });
  return stops;
}

/** CSS Images §3.4.3. */
function fixUpOffsets({ stops }: Gradient, length: number): number[] {
  const offsets: number[] = [];
  let known = 0;
  stops.forEach(({ offset }, index) => {
    const fallback = index === 0 ? 0 : index === stops.length - 1 ? 1 : undefined;
    const given = offset === undefined ? fallback : resolveLength(offset, length) / length;
    if (given === undefined) return;
    offsets[index] = Math.max(given, offsets[known] ?? -Infinity);
    for (let i = known + 1; i < index; i++)
      offsets[i] = lerp(offsets[known]!, offsets[index], (i - known) / (index - known));
    known = index;
  });
  return offsets;
}

/** CSS Images §3.4.2: colours blend premultiplied, and a hint says where they are half way. */
function stopsBetween(from: ColorStop, to: ColorStop, hint: number | undefined): ColorStop[] {
  const middle = hint === undefined ? 0.5 : (hint - from.offset) / (to.offset - from.offset);
  if (middle <= 0) return [{ offset: from.offset, color: to.color }];
  if (middle >= 1) return [{ offset: to.offset, color: from.color }];
  const hueOf = (stop: ColorStop, other: Color): Color => (stop.color.a === 0 ? { ...other, a: 0 } : stop.color);
  const ends = [
    { offset: from.offset, color: hueOf(from, to.color) },
    { offset: to.offset, color: hueOf(to, from.color) },
  ] as const;
  const isStraight = middle === 0.5 && (from.color.a === to.color.a || from.color.a === 0 || to.color.a === 0);
  const inner = Array.from({ length: isStraight ? 0 : PIECES - 1 }, (_, index) => {
    const weight = (index + 1) / PIECES;
    const offset = lerp(from.offset, to.offset, weight ** (Math.log(middle) / Math.log(0.5)));
    return { offset, color: interpolateColors(from.color, to.color, weight) };
  });
  return [...(from.color.a === 0 ? [ends[0]] : []), ...inner, ...(to.color.a === 0 ? [ends[1]] : [])];
}
