import { multiply, type Matrix } from '../geometry/matrix.ts';
import type { Point, Rect } from '../geometry/rect.ts';
import type { Color } from '../syntax/color.ts';
import type { DisplayList } from './display-list.ts';

export interface ColorStop {
  /** From 0 to 1. */
  readonly offset: number;
  readonly color: Color;
}

export type GradientGeometry =
  | { readonly kind: 'linear'; readonly from: Point; readonly to: Point }
  | {
      readonly kind: 'radial';
      readonly from: Point;
      readonly fromRadius: number;
      readonly to: Point;
      readonly toRadius: number;
    }
  /** `angle` is where it starts, in degrees clockwise from the top. */
  | { readonly kind: 'conic'; readonly center: Point; readonly angle: number };

/** Stops are blended in sRGB without premultiplying, as in SVG. CSS gradients add stops to get their own blend. */
export interface GradientBrush {
  readonly kind: 'gradient';
  readonly geometry: GradientGeometry;
  readonly stops: readonly ColorStop[];
  readonly spread: 'pad' | 'repeat' | 'reflect';
  /** From the gradient's coordinates into the item's. */
  readonly matrix: Matrix;
}

/** A tile, repeated without end. */
export interface PatternBrush<Content = DisplayList> {
  readonly kind: 'pattern';
  /** In the pattern's coordinate system. */
  readonly content: Content;
  readonly tile: Rect;
  /** From the pattern's coordinates into the item's. */
  readonly matrix: Matrix;
  readonly opacity: number;
}

/** What an area is filled with. */
export type Brush<Tile = DisplayList> =
  { readonly kind: 'solid'; readonly color: Color } | GradientBrush | PatternBrush<Tile>;

export function solid(color: Color): Brush<never> {
  return { kind: 'solid', color };
}

export interface StrokeStyle {
  readonly width: number;
  readonly cap: 'butt' | 'round' | 'square';
  readonly join: 'miter' | 'round' | 'bevel';
  readonly miterLimit: number;
  readonly dashes: readonly number[];
  readonly dashOffset: number;
}

export const PLAIN_STROKE: StrokeStyle = {
  width: 1,
  cap: 'butt',
  join: 'miter',
  miterLimit: 4,
  dashes: [],
  dashOffset: 0,
};

/** The same brush, for an item in another space. `matrix` maps from the old space into the new. */
export function moveBrush<Tile>(brush: Brush<Tile>, matrix: Matrix): Brush<Tile> {
  return brush.kind === 'solid' ? brush : { ...brush, matrix: multiply(matrix, brush.matrix) };
}
