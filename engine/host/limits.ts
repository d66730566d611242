import { SkewboxError } from './errors.ts';

const MB = 2 ** 20;

export const DEFAULT_LIMITS = {
  documentBytes: 32 * MB,
  resourceBytes: 64 * MB,
  totalResourceBytes: 256 * MB,
  resourceCount: 2000,
  nodes: 500_000,
  textLength: 4_000_000,
  cssTokens: 2_000_000,
  elementDepth: 512,
  cssDepth: 128,
  importDepth: 16,
  valueBytes: MB,
  pixels: 100_000_000,
  pixelsPerSide: 32_767,
  totalImagePixels: 200_000_000,
  totalLayerPixels: 200_000_000,
  fetchMs: 10_000,
  frames: 3600,
  timeMs: 30_000,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;

/** A longer timer fires at once, so one for a limit is held to this. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

const SUBJECTS: Record<keyof Limits, string> = {
  documentBytes: 'The size of the document',
  resourceBytes: 'The size of a resource',
  totalResourceBytes: 'The size of all resources',
  resourceCount: 'The number of resources',
  nodes: 'The number of nodes',
  textLength: 'The number of characters to lay out',
  cssTokens: 'The number of tokens in the style sheets',
  elementDepth: 'The nesting of elements',
  cssDepth: 'The nesting of CSS blocks and functions',
  importDepth: 'The nesting of @import rules, SVG images and frames',
  valueBytes: 'The size of a value after var() substitution',
  pixels: 'The number of pixels in a picture, layer or image',
  pixelsPerSide: 'The side of a picture, layer or image',
  totalImagePixels: 'The number of pixels in all images',
  totalLayerPixels: 'The number of pixels in the picture and the layers that are open at once',
  fetchMs: 'The time for one fetch',
  frames: 'The number of frames in an animation',
  timeMs: 'The time for one render',
};

/** Refuses to go on when `amount` is past the named limit. */
export function enforceLimit(limits: Limits, name: keyof Limits, amount: number): void {
  if (!(amount <= limits[name])) throw limitError(limits, name);
}

export function limitError(limits: Limits, name: keyof Limits): SkewboxError {
  const message = `${SUBJECTS[name]} is over the limit of ${limits[name]}. Raise it with the option limits.${name}.`;
  return new SkewboxError('LIMIT_EXCEEDED', message, { limit: name });
}
