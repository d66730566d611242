import type { Size } from '../geometry/rect.ts';
import type { FontMetrics } from '../host/fonts.ts';
import type { Color } from './color.ts';

/** What relative units are relative to. */
export interface UnitContext {
  readonly fontSize: number;
  readonly rootFontSize: number;
  readonly viewport: Size;
  readonly fontMetrics: Pick<FontMetrics, 'xHeight' | 'capHeight' | 'zeroWidth'>;
  // A value outside any element has none of the following.
  readonly lineHeight?: number;
  readonly root?: UnitContext;
  readonly isVertical?: boolean;
  /** The advance of a character along the line, in the first available font. Nothing where that lacks it. */
  advanceOf?(character: string): number | undefined;
  /** What absolute and viewport lengths are multiplied by. */
  readonly zoom?: number;
  /** For `image-set()`. */
  readonly pixelRatio?: number;
  /** For `light-dark()` and the system colours. */
  readonly isDark?: boolean;
  /** What `currentcolor` stands for inside a colour function. */
  readonly currentColor?: Color;
  /** The size of the nearest query container that contains the axis. */
  containerExtent?(axis: keyof Size): number | undefined;
  siblings?: (() => Siblings) | undefined;
}

/** An element's place among its sibling elements, from 1. */
export interface Siblings {
  readonly index: number;
  readonly count: number;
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

const FONT_UNITS: Record<string, Specified<number>> = {
  ex: (context) => context.fontMetrics.xHeight,
  ch: (context) => (context.isVertical ? context.advanceOf?.('0') : undefined) ?? context.fontMetrics.zeroWidth,
  cap: (context) => context.fontMetrics.capHeight,
  ic: (context) => context.advanceOf?.('水') ?? context.fontSize,
  lh: (context) => context.lineHeight ?? context.fontSize * 1.2,
};

const ROOT_FONT_UNITS = Object.fromEntries(
  Object.entries(FONT_UNITS).map(([name, size]) => [
    `r${name}`,
    (context: UnitContext) => size(context.root ?? context),
  ]),
);

/** The six units that measure a rectangle in hundredths, such as `vw` and `cqmin`. */
function rectangleUnits(prefix: string, extent: (context: UnitContext, axis: keyof Size) => number): [string, Unit][] {
  const w: Specified<number> = (context) => extent(context, 'width') / 100;
  const h: Specified<number> = (context) => extent(context, 'height') / 100;
  return units('length', {
    [`${prefix}w`]: w,
    [`${prefix}h`]: h,
    [`${prefix}i`]: (context) => (context.isVertical ? h(context) : w(context)),
    [`${prefix}b`]: (context) => (context.isVertical ? w(context) : h(context)),
    [`${prefix}min`]: (context) => Math.min(w(context), h(context)),
    [`${prefix}max`]: (context) => Math.max(w(context), h(context)),
  });
}

export const UNITS: ReadonlyMap<string, Unit> = new Map([
  ...units('length', { px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 96 / 72, pc: 16 }),
  ...units('length', {
    em: (context) => context.fontSize,
    rem: (context) => context.rootFontSize,
    ...FONT_UNITS,
    ...ROOT_FONT_UNITS,
  }),
  // A picture has no toolbars, so its small, large and dynamic viewports are one.
  ...['v', 'sv', 'lv', 'dv'].flatMap((prefix) =>
    rectangleUnits(prefix, ({ viewport, zoom = 1 }, axis) => viewport[axis] * zoom),
  ),
  ...rectangleUnits('cq', (context, axis) => context.containerExtent?.(axis) ?? context.viewport[axis]),
  ...units('angle', { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }),
  ...units('time', { ms: 1, s: 1000 }),
  ...units('resolution', { dppx: 1, x: 1, dpi: 1 / 96, dpcm: 2.54 / 96 }),
]);
