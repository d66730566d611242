import { lerp } from './scalar.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Point, Size {}

export type Side = 'top' | 'right' | 'bottom' | 'left';
export type Edges<T = number> = Readonly<Record<Side, T>>;

export const SIDES = ['top', 'right', 'bottom', 'left'] as const;
export const ORIGIN: Point = { x: 0, y: 0 };
export const NO_EDGES: Edges = { top: 0, right: 0, bottom: 0, left: 0 };
export const EMPTY_RECT: Rect = { x: 0, y: 0, width: 0, height: 0 };

export function lerpPoints(from: Point, to: Point, progress: number): Point {
  return { x: lerp(from.x, to.x, progress), y: lerp(from.y, to.y, progress) };
}

export function rect(x: number, y: number, width: number, height: number): Rect {
  return { x, y, width, height };
}

/** With its corner at the origin. */
export function rectOfSize({ width, height }: Size): Rect {
  return rect(0, 0, width, height);
}

export function isEmpty({ width, height }: Size): boolean {
  return !(width > 0 && height > 0);
}

export function moveRect(r: Rect, dx: number, dy: number): Rect {
  return rect(r.x + dx, r.y + dy, r.width, r.height);
}

export function insetRect(r: Rect, { top, right, bottom, left }: Edges): Rect {
  return rect(r.x + left, r.y + top, Math.max(0, r.width - left - right), Math.max(0, r.height - top - bottom));
}

export function outsetRect(r: Rect, { top, right, bottom, left }: Edges): Rect {
  return rect(r.x - left, r.y - top, Math.max(0, r.width + left + right), Math.max(0, r.height + top + bottom));
}

export function inflateRect(r: Rect, dx: number, dy: number = dx): Rect {
  return rect(r.x - dx, r.y - dy, Math.max(0, r.width + 2 * dx), Math.max(0, r.height + 2 * dy));
}

export function allSides<T>(value: T): Edges<T> {
  return { top: value, right: value, bottom: value, left: value };
}

export function scaleEdges({ top, right, bottom, left }: Edges, factor: number): Edges {
  return { top: top * factor, right: right * factor, bottom: bottom * factor, left: left * factor };
}

export function addEdges(a: Edges, b: Edges): Edges {
  return { top: a.top + b.top, right: a.right + b.right, bottom: a.bottom + b.bottom, left: a.left + b.left };
}

/** The smallest rectangle around both, even where one has no area. A missing one adds nothing. */
export function union(a: Rect | undefined, b: Rect): Rect {
  if (!a) return b;
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  return rect(x, y, Math.max(a.x + a.width, b.x + b.width) - x, Math.max(a.y + a.height, b.y + b.height) - y);
}

export function intersection(a: Rect, b: Rect): Rect {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return rect(x, y, Math.max(0, width), Math.max(0, height));
}

export function containsPoint(r: Rect, { x, y }: Point): boolean {
  return x >= r.x && y >= r.y && x < r.x + r.width && y < r.y + r.height;
}

export function containsRect(outer: Rect, { x, y, width, height }: Rect): boolean {
  return x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height;
}

/** Clockwise from the top left. */
export function corners({ x, y, width, height }: Rect): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

export function boundsOfPoints(points: readonly Point[]): Rect {
  if (points.length === 0) return EMPTY_RECT;
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const { x, y } of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return rect(left, top, right - left, bottom - top);
}

/** Rounds each edge to a pixel, as browsers do before they paint a box. A sliver keeps one pixel. */
export function snapRect(r: Rect): Rect {
  const x = Math.round(r.x);
  const y = Math.round(r.y);
  const width = Math.round(r.x + r.width) - x || (r.width > 1 / 16 ? 1 : 0);
  const height = Math.round(r.y + r.height) - y || (r.height > 1 / 16 ? 1 : 0);
  return rect(x, y, width, height);
}

/** The whole pixels that the rectangle touches. */
export function enclosingRect(r: Rect): Rect {
  const x = Math.floor(r.x);
  const y = Math.floor(r.y);
  return rect(x, y, Math.ceil(r.x + r.width) - x, Math.ceil(r.y + r.height) - y);
}
