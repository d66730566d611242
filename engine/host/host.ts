import type { Font, FontDescription, Unicode } from './fonts.ts';
import type { Limits } from './limits.ts';
import type { Warning } from './warnings.ts';

/** Whom to follow where the specification and browsers differ. */
export type Compat = 'spec' | 'browser';

export interface Settings {
  readonly compat: Compat;
  readonly scrollbars: 'hidden' | 'classic';
  readonly colorScheme: 'light' | 'dark';
  /** The media type that queries match. */
  readonly media: 'screen' | 'print';
  /** Device pixels per CSS px, as far as the page can tell: it chooses among images, and answers media queries. */
  readonly pixelRatio: number;
  /** Whether the page's scripts run. */
  readonly hasScripts: boolean;
  readonly limits: Limits;
}

/** The natural dimensions of CSS Images §4.1. An SVG image may lack any of them. */
export interface NaturalSize {
  readonly width: number | undefined;
  readonly height: number | undefined;
  /** Width over height. */
  readonly ratio: number | undefined;
}

export const NO_SIZE: NaturalSize = { width: undefined, height: undefined, ratio: undefined };

/** A loaded image. The engine sees its size; only the painter sees its content. */
export interface ImageResource extends NaturalSize {
  readonly url: string;
  readonly kind: 'raster' | 'vector';
  /** The image as it is stored, where its metadata turns or flips it. */
  unoriented?(): ImageResource;
  /** An SVG image as it is where the page's preferred colour scheme does not hold, if that can differ. */
  readonly inOtherScheme?: ImageResource;
}

/** All that the engine asks of the world. Every answer is immediate: loading happens between stages. */
export interface Host {
  readonly settings: Settings;
  readonly unicode: Unicode;
  /** Layout's `MathBuilder`, which is loaded only for a page with formulas. */
  readonly mathBuilder?: unknown;
  font(description: FontDescription): Font;
  /** By absolute URL; nothing where it failed to load. */
  image(url: string): ImageResource | undefined;
  /** What scripts draw on a `<canvas>` element, where there are scripts. */
  canvas?(element: object): ImageResource | undefined;
  /** The page or image in an `<iframe>`, `<object>` or `<embed>`; nothing where it failed to load. */
  embedded?(element: object): ImageResource | undefined;
  /** Repeats are reported once. */
  warn(warning: Warning): void;
  /** Throws once the render is out of time or aborted. Cheap enough to call for each element or box. */
  checkDeadline(): void;
}
