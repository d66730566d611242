import { fixUpStops, lerp } from '../../geometry/scalar.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { Gradient } from '../../style/values/gradient.ts';
import { IN_OKLAB, type InterpolationMethod } from '../../syntax/color-spaces.ts';
import { interpolateColors, mixColors, usedColor } from '../../syntax/color.ts';
import { resolveLength } from '../../syntax/length.ts';
import type { ColorStop } from '../../display/brush.ts';

/** How many straight pieces stand in for a blend that a brush cannot make. */
const PIECES = 16;
/** With more stops than this, each blend is too short for its curve to show. */
const MOST_CURVED_STOPS = 1024;

/** Stops whose plain blend, as a brush makes it, is the gradient's own. Offsets are fractions of `length`. */
export function resolveStops(gradient: Gradient, length: number, style: ComputedStyle): ColorStop[] {
  const offsets = fixUpOffsets(gradient, length);
  const method = methodOf(gradient, style);
  const stops: ColorStop[] = [];
  let previous: ColorStop | undefined;
  gradient.stops.forEach(({ color }, index) => {
    if (!color) return;
    const stop = { offset: offsets[index]!, color: usedColor(color, style) };
    const hint = gradient.stops[index - 1]?.color ? undefined : offsets[index - 1];
    if (previous && previous.offset < stop.offset && offsets.length <= MOST_CURVED_STOPS) {
      stops.push(...stopsBetween(previous, stop, hint, method));
    }
    stops.push((previous = stop));
  });
  return stops;
}

/** CSS Images §3.4.3. */
function fixUpOffsets({ stops }: Gradient, length: number): number[] {
  return fixUpStops(
    stops.map(({ offset }) => (offset === undefined ? undefined : resolveLength(offset, length) / length)),
  );
}

/** CSS Images 4 §3.5.2: legacy colours blend in sRGB, and any other takes the whole gradient to Oklab. */
function methodOf({ method, stops }: Gradient, style: ComputedStyle): InterpolationMethod | undefined {
  return method ?? (stops.some(({ color }) => color && usedColor(color, style).exact) ? IN_OKLAB : undefined);
}

/** CSS Images §3.4.2: colours blend premultiplied, and a hint says where they are half way. */
function stopsBetween(
  from: ColorStop,
  to: ColorStop,
  hint: number | undefined,
  method: InterpolationMethod | undefined,
): ColorStop[] {
  const middle = hint === undefined ? 0.5 : (hint - from.offset) / (to.offset - from.offset);
  if (middle <= 0) return [{ offset: from.offset, color: to.color }];
  if (middle >= 1) return [{ offset: to.offset, color: from.color }];
  const [start, end] = [from.color, to.color];
  const isStraight = !method && middle === 0.5 && (start.a === end.a || start.a === 0 || end.a === 0);
  const stops = Array.from({ length: isStraight ? 0 : PIECES - 1 }, (_, index) => {
    const weight = (index + 1) / PIECES;
    const offset = lerp(from.offset, to.offset, weight ** (Math.log(middle) / Math.log(0.5)));
    return { offset, color: method ? mixColors(start, end, weight, method) : interpolateColors(start, end, weight) };
  });
  // A transparent end lends no colour, so it takes that of its neighbour.
  if (start.a === 0) stops.unshift({ offset: from.offset, color: { ...(stops[0] ?? to).color, a: 0 } });
  if (end.a === 0) stops.push({ offset: to.offset, color: { ...(stops.at(-1) ?? from).color, a: 0 } });
  return stops;
}
