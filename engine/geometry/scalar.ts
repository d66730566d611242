/** Where the bounds cross, the minimum wins, as everywhere in CSS. */
export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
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
