/** Where the bounds cross, the minimum wins, as everywhere in CSS. */
export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** The range that browsers keep integers in. */
export function clampToInt32(value: number): number {
  return clamp(value, -(2 ** 31), 2 ** 31 - 1);
}

export function lerp(from: number, to: number, progress: number): number {
  return from === to ? from : from * (1 - progress) + to * progress;
}

export function toRadians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

export function toDegrees(radians: number): number {
  return (radians * 180) / Math.PI;
}

/** Exact at quarter turns, so that `rotate(90deg)` keeps edges on whole pixels. */
export function sinCos(degrees: number): [sin: number, cos: number] {
  const radians = toRadians(degrees % 360);
  const [sin, cos] = [Math.sin(radians), Math.cos(radians)];
  return degrees % 90 === 0 ? [Math.round(sin) + 0, Math.round(cos) + 0] : [sin, cos];
}

/**
 * Completes the positions of stops, as gradients and `linear()` do: the ends default to 0 and 1, none goes back, and
 * the other missing ones are spread evenly between their neighbours.
 */
export function fixUpStops(given: readonly (number | undefined)[]): number[] {
  const positions = given.length > 0 ? [given[0] ?? 0] : [];
  for (let index = 1; index < given.length; index++) {
    const position = given[index] ?? (index === given.length - 1 ? 1 : undefined);
    if (position === undefined) continue;
    const known = positions.length - 1;
    const start = positions[known]!;
    const end = Math.max(start, position);
    for (let i = known + 1; i < index; i++) positions.push(lerp(start, end, (i - known) / (index - known)));
    positions.push(end);
  }
  return positions;
}
