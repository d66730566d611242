import type { Canvas, SKRSContext2D } from '@napi-rs/canvas';
import { toAffine, type Matrix } from '../../engine/geometry/matrix.ts';
import type { Color } from '../../engine/syntax/color.ts';
import type { Surface } from './surface.ts';

/** What a canvas fills and strokes with. */
export type Style = SKRSContext2D['fillStyle'];

export const NO_STYLE: Style = 'transparent';

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

function hex(channel: number): string {
  return HEX[Math.round(channel)] ?? (channel > 0 ? 'ff' : '00');
}

/** A canvas holds eight bits a channel, and this is the form that it parses fastest. */
export function cssColor({ r, g, b, a }: Color): string {
  return `#${hex(r)}${hex(g)}${hex(b)}${hex(a * 255)}`;
}

/** The pixels of `source`, repeated. `matrix` maps them into the space of the item that is drawn on `target`. */
export function pixelsStyle(source: Canvas, matrix: Matrix, target: Surface): Style {
  target.set('imageSmoothingEnabled', true);
  target.set('imageSmoothingQuality', 'low');
  const pattern = target.context.createPattern(source, 'repeat');
  if (!pattern) return NO_STYLE;
  const [a, b, c, d, e, f] = toAffine(matrix);
  pattern.setTransform({ a, b, c, d, e, f });
  return pattern;
}
