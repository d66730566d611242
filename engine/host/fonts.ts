import type { Direction } from '../geometry/logical.ts';
import type { Rect } from '../geometry/rect.ts';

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

/** The angle of `font-style: oblique`, in degrees, where none is given. */
export const DEFAULT_SLANT = 14;

/** A value of `font-size-adjust`: the share of the font size that a metric of each face is to have. */
export interface SizeAdjust {
  readonly metric: 'ex-height' | 'cap-height' | 'ch-width' | 'ic-width' | 'ic-height';
  readonly share: number | 'from-font';
}

/** A part of `font-variant-alternates`. Its names are those of `@font-feature-values`. */
export interface Alternate {
  readonly kind: string;
  readonly names: readonly string[];
}

/** What a style asks for. */
export interface FontDescription {
  readonly families: readonly FontFamily[];
  readonly size: number;
  readonly weight: number;
  readonly style: 'normal' | 'italic' | 'oblique';
  readonly obliqueAngle: number;
  /** In percent of the normal width. */
  readonly stretch: number;
  /** A value of `font-variant-caps`. */
  readonly caps: string;
  /** The later setting of a tag wins. */
  readonly features: readonly FontSetting[];
  readonly alternates: readonly Alternate[];
  readonly variations: readonly FontSetting[];
  /** What may be faked where a family has no face for it. */
  readonly synthesis: { readonly weight: boolean; readonly style: boolean };
  readonly hasOpticalSizing: boolean;
  readonly sizeAdjust: SizeAdjust | undefined;
  /** A value of `font-variant-emoji`. */
  readonly emoji: 'normal' | 'text' | 'emoji' | 'unicode';
  /** The content language, in lower case; empty where it is unknown. */
  readonly language: string;
  /** The OpenType language system to shape with instead, if any. */
  readonly languageOverride: string | undefined;
}

/** In px. Distances from the baseline are positive, above it or below. */
export interface FontMetrics {
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly xHeight: number;
  readonly capHeight: number;
  /** How far the em box, which is as tall as the font size, reaches below the baseline. */
  readonly emDescent: number;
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

/** The text on each side of a part, where the three are shaped as one: they join, or share a ligature. */
export interface ShapingContext {
  readonly before: string;
  readonly after: string;
}

/** A cluster that stands upright in vertical text. */
export interface UprightGlyph {
  /** The face that draws its vertical form. */
  readonly face: SizedFace;
  readonly advance: number;
  /** From the top of its advance down to its baseline. */
  readonly baseline: number;
}

/** One face at one size. The painter knows it by its key. */
export interface SizedFace {
  readonly key: string;
  readonly size: number;
  readonly metrics: FontMetrics;
  /** The advance of a word. Short ones are remembered, so measure a long text word by word. */
  measure(text: string, letterSpacing: number): number;
  /** The advance of the glyphs that come from a part of a text. A ligature goes with its first character. */
  measurePart(text: string, options: ShapeOptions): number;
  /** Whether two texts, which meet without a space, look different when they are shaped as one. */
  shapesAcross(before: string, after: string, letterSpacing: number): boolean;
  has(codePoint: number): boolean;
  /** The box around a text's glyphs, from the start of its baseline. */
  ink(text: string): Rect;
  /** The same without hinting, which may pull a descender in by a pixel. */
  unhintedInk(text: string): Rect;
  upright(cluster: string): UprightGlyph;
  /** How much wider two characters are side by side than apart. */
  kerning(first: number, second: number): number;
  /** Where the glyphs of a run cross a band, given as distances below the baseline. `ignored` characters never do. */
  intercepts(run: TextRun, top: number, bottom: number, ignored?: RegExp): readonly Interval[];
}

export interface ShapeOptions {
  readonly direction: Direction;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly context?: ShapingContext | undefined;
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
  /** The offsets at which a word may be hyphenated; nothing where there are no patterns for the language. */
  hyphenate(word: string, language: string): readonly number[] | undefined;
  /** The offsets at which the phrases of a Japanese text start, but for the first. */
  phrases(text: string): readonly number[];
}

export interface BidiLevels {
  readonly levels: Uint8Array;
  readonly paragraphs: readonly { readonly start: number; readonly end: number; readonly level: number }[];
}
