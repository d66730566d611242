import type { Rect } from '../../engine/geometry/rect.ts';

/** A `DOMRect`, in CSS px. */
export interface ClientRect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

export function toClientRect({ x, y, width, height }: Rect): ClientRect {
  return { x, y, width, height, top: y, right: x + width, bottom: y + height, left: x };
}
