import type { Direction } from '../geometry/logical.ts';

export interface FontFamily {
  readonly name: string;
  /** `serif` is generic, and `"serif"` is a font of that name. */
  readonly isGeneric: boolean;
}

/** An OpenType feature or a variation axis, with its value. */
export interface FontSetting {
  readonly tag: string;
  readonly value: number;
}

/** What a style asks for. */
export interface FontDescription {
  readonly families: readonly FontFamily[];
  readonly size: number;
  readonly weight: number;
  readonly style: 'normal' | 'italic' | 'oblique';
  /** In percent of the normal width. */
  readonly stretch: number;
  /** A value of `font-variant-caps`. */
  readonly caps: string;
  /** The later setting of a tag wins. */
  readonly features: readonly FontSetting[];
  readonly variations: readonly FontSetting[];
  /** What may be faked where a family has no face for it. */
  readonly synthesis: { readonly weight: boolean; readonly style: boolean };
  readonly hasOpticalSizing: boolean;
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
  /** What the font gives as its average advance, and as the width of the box around all its glyphs. */
  readonly averageWidth: number;
  readonly maxWidth: number;
  readonly underlineOffset: number;
  readonly underlineThickness: number;
}

/** A stretch of the baseline, from the start of a run. */
export interface Interval {
  readonly start: number;
  readonly end: number;
}

/** One face at one size. The painter knows it by its key. */
export interface SizedFace {
  readonly key: string;
  readonly size: number;
  readonly metrics: FontMetrics;
  /** The advance of a word. Short ones are remembered, so measure a long text word by word. */
  measure(text: string, letterSpacing: number): number;
  /** How much wider two characters are side by side than apart. */
  kerning(first: number, second: number): number;
  /** Where the glyphs of a run cross a band, given as distances below the baseline. */
  intercepts(run: TextRun, top: number, bottom: number): readonly Interval[];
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

/** The face for the part of a text that ends at `end`. */
export interface FaceRange {
  readonly face: SizedFace;
  readonly end: number;
}

/** The faces that answer a description, in fallback order. */
export interface Font {
  /** The first available font (CSS Fonts §5.2). */
  readonly primary: SizedFace;
  /** Those of the first available font. */
  readonly metrics: FontMetrics;
  /** Finds a face for each cluster. */
  itemize(text: string): readonly FaceRange[];
  /** Splits text where the face changes, in logical order, and measures the parts. */
  shape(text: string, options: ShapeOptions): readonly TextRun[];
}

/** The Unicode algorithms that need tables. Plain Latin text does without them, so they load on first use. */
export interface Unicode {
  /** UAX #14: the offsets before which a line may break. */
  lineBreaks(text: string): readonly number[];
  /** UAX #9: the embedding level of each code unit. Without a direction, each paragraph finds its own. */
  bidi(text: string, direction: Direction | undefined): BidiLevels;
}

export interface BidiLevels {
  readonly levels: Uint8Array;
  readonly paragraphs: readonly { readonly start: number; readonly end: number; readonly level: number }[];
}
