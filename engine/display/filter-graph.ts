import type { Point, Rect } from '../geometry/rect.ts';
import type { Color } from '../syntax/color.ts';
import type { DisplayList } from './display-list.ts';
import type { BlendMode, Operator } from './effects.ts';

/** What lies beyond the edges of an input. */
export type EdgeMode = 'none' | 'duplicate' | 'wrap' | 'mirror';

/** Red, green, blue or alpha. */
export type Channel = 0 | 1 | 2 | 3;

export interface Point3d extends Point {
  readonly z: number;
}

export type Light =
  /** `direction` is a unit vector that points at the light. */
  | { readonly kind: 'distant'; readonly direction: Point3d }
  | { readonly kind: 'point'; readonly position: Point3d }
  | {
      readonly kind: 'spot';
      readonly position: Point3d;
      readonly pointsAt: Point3d;
      readonly exponent: number;
      /** In degrees from the axis. */
      readonly coneAngle: number;
    };

/** The filter primitives of Filter Effects §9, with every default filled in and every length in user units. */
export type Operation<Picture = DisplayList> =
  | { readonly kind: 'blur'; readonly deviation: Point; readonly edgeMode: 'none' | 'mirror' }
  | { readonly kind: 'drop-shadow'; readonly deviation: Point; readonly offset: Point; readonly color: Color }
  | { readonly kind: 'offset'; readonly offset: Point }
  | { readonly kind: 'flood'; readonly color: Color }
  /** Each input goes over those before it. With none, the result is transparent. */
  | { readonly kind: 'merge' }
  /** The first input is the source, and the second its backdrop. */
  | { readonly kind: 'composite'; readonly operator: Operator | BlendMode }
  | { readonly kind: 'arithmetic'; readonly k: readonly [number, number, number, number] }
  /** Four rows of five. */
  | { readonly kind: 'color-matrix'; readonly matrix: readonly number[] }
  /** For each channel, what becomes of each of its 256 values. */
  | { readonly kind: 'transfer'; readonly tables: readonly Uint8ClampedArray[] }
  | { readonly kind: 'morphology'; readonly operator: 'erode' | 'dilate'; readonly radius: Point }
  | { readonly kind: 'tile'; readonly tile: Rect }
  /** In the filter's user space. */
  | { readonly kind: 'image'; readonly items: Picture }
  | {
      readonly kind: 'turbulence';
      readonly isFractal: boolean;
      readonly frequency: Point;
      readonly octaves: number;
      readonly seed: number;
      /** Where given, the noise repeats with this tile. */
      readonly stitch: Rect | undefined;
    }
  | { readonly kind: 'displacement'; readonly scale: Point; readonly x: Channel; readonly y: Channel }
  | {
      /** Its kernel steps in pixels, as it does in browsers. */
      readonly kind: 'convolve';
      readonly columns: number;
      /** Row by row, and divided by the divisor already. */
      readonly kernel: readonly number[];
      readonly target: Point;
      readonly bias: number;
      readonly edgeMode: EdgeMode;
      readonly preservesAlpha: boolean;
    }
  | {
      readonly kind: 'lighting';
      readonly light: Light;
      readonly color: Color;
      readonly surfaceScale: number;
      readonly constant: number;
      /** Diffuse lighting has none. */
      readonly specularExponent: number | undefined;
    };

export type OperationOf<Kind extends Operation['kind']> = Extract<Operation, { kind: Kind }>;

export interface Primitive<Picture = DisplayList> {
  readonly operation: Operation<Picture>;
  /** Earlier results: 0 is the source, and `n` is the result of the primitive at index `n - 1`. */
  readonly inputs: readonly number[];
  /** The filter primitive subregion, which clips the result. Filter functions have none. */
  readonly region: Rect | undefined;
  /** Whether it works in linear light. */
  readonly isLinear: boolean;
}

/** All the functions and `<filter>` elements of one property, as one graph. The last primitive gives its result. */
export interface Filter<Picture = DisplayList> {
  /** Where its user space starts in the space of the group. */
  readonly origin: Point;
  readonly primitives: readonly Primitive<Picture>[];
}
