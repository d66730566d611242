import type { Size } from '../geometry/rect.ts';
import type { FontMetrics } from '../host/fonts.ts';

/** What relative units are relative to. */
export interface UnitContext {
  readonly fontSize: number;
  readonly rootFontSize: number;
  readonly viewport: Size;
  readonly fontMetrics: Pick<FontMetrics, 'xHeight' | 'capHeight' | 'zeroWidth'>;
}

/** A specified value: parsed once, and waiting for an element's context to become a computed value. */
export type Specified<T, Context = UnitContext> = (context: Context) => T;

export type Dimension = 'number' | 'length' | 'angle' | 'time' | 'resolution';

/** The size of a unit in its canonical one: px, deg, ms or dppx. */
export interface Unit {
  readonly dimension: Dimension;
  readonly size: number | Specified<number>;
}

/** For values outside any element: a 16px font in an 800x600 viewport. */
export const DEFAULT_UNIT_CONTEXT: UnitContext = {
  fontSize: 16,
  rootFontSize: 16,
  viewport: { width: 800, height: 600 },
  fontMetrics: { xHeight: 8, capHeight: 11, zeroWidth: 8 },
};

function units(dimension: Dimension, sizes: Record<string, Unit['size']>): [string, Unit][] {
  return Object.entries(sizes).map(([name, size]) => [name, { dimension, size }]);
}

export const UNITS: ReadonlyMap<string, Unit> = new Map([
  ...units('length', { px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 96 / 72, pc: 16 }),
  ...units('length', {
    em: (context) => context.fontSize,
    rem: (context) => context.rootFontSize,
    ex: (context) => context.fontMetrics.xHeight,
    ch: (context) => context.fontMetrics.zeroWidth,
    cap: (context) => context.fontMetrics.capHeight,
    vw: ({ viewport }) => viewport.width / 100,
    vh: ({ viewport }) => viewport.height / 100,
    vmin: ({ viewport }) => Math.min(viewport.width, viewport.height) / 100,
    vmax: ({ viewport }) => Math.max(viewport.width, viewport.height) / 100,
  }),
  ...units('angle', { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }),
  ...units('time', { ms: 1, s: 1000 }),
  ...units('resolution', { dppx: 1, x: 1, dpi: 1 / 96, dpcm: 2.54 / 96 }),
]);
