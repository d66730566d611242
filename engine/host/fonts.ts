import type { Direction } from '../geometry/logical.ts';

export interface FontFamily {
  readonly name: string;
  /** `serif` is generic, and `"serif"` is a font of that name. */
  readonly isGeneric: boolean;
}

/** What a style asks for. */
export interface FontDescription {
  readonly families: readonly FontFamily[];
  readonly size: number;
  readonly weight: number;
  readonly style: 'normal' | 'italic' | 'oblique';
}

/** In px. Distances from the baseline are positive, above it or below. */
export interface FontMetrics {
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly xHeight: number;
  readonly capHeight: number;
  /** The advance of "0". */
  readonly zeroWidth: number;
  readonly underlineOffset: number;
  readonly underlineThickness: number;
}

/** One face at one size. The painter knows it by its key. */
export interface SizedFace {
  readonly key: string;
  readonly size: number;
  readonly metrics: FontMetrics;
}

export interface ShapeOptions {
  readonly direction: Direction;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
}

/** Text in one face and one direction, ready to draw. */
export interface TextRun extends ShapeOptions {
  readonly text: string;
  readonly face: SizedFace;
  readonly width: number;
}

/** The faces that answer a description, in fallback order. */
export interface Font {
  /** Those of the first available font. */
  readonly metrics: FontMetrics;
  /** Splits text where the face changes, in logical order. */
  shape(text: string, options: ShapeOptions): readonly TextRun[];
}
