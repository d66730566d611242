import { polylinePath } from '../../geometry/path.ts';
import { roundedRect } from '../../geometry/radii.ts';
import { inflateRect, type Point, type Rect } from '../../geometry/rect.ts';
import { evenRadii, pathShape, ringShape, type RectShape } from '../../geometry/shape.ts';
import type { Settings } from '../../host/host.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { usesDarkScheme } from '../../style/properties/color.ts';
import { relativeLuminance, usedColor, WHITE, type Color } from '../../syntax/color.ts';
import { PLAIN_STROKE, solid } from '../../display/brush.ts';
import type { Recorder } from '../../display/recorder.ts';

/** The colours of Chromium's controls. A face is that of a button. */
export interface Palette {
  readonly border: Color;
  readonly field: Color;
  readonly face: Color;
  readonly faceBorder: Color;
  readonly track: Color;
  readonly thumb: Color;
  readonly accent: Color;
  /** Of a mark on the accent colour. */
  readonly onAccent: Color;
}

export function grey(level: number, a: number = 1): Color {
  return { r: level, g: level, b: level, a };
}

const BLUE: Color = { r: 0, g: 117, b: 255, a: 1 };
const PALE_BLUE: Color = { r: 153, g: 200, b: 255, a: 1 };

// prettier-ignore
const PALETTES: Record<'light' | 'dark', Record<'enabled' | 'disabled', Palette>> = {
  light: {
    enabled: {
      border: grey(118), field: WHITE, face: grey(239), faceBorder: grey(118), track: grey(239),
      thumb: BLUE, accent: BLUE, onAccent: WHITE,
    },
    disabled: {
      border: grey(118, 0.3), field: grey(255, 0.6), face: grey(239, 0.3), faceBorder: grey(118, 0.3),
      track: grey(239, 0.3), thumb: grey(203), accent: grey(118, 0.3), onAccent: grey(255, 0.6),
    },
  },
  dark: {
    enabled: {
      border: grey(133), field: grey(59), face: grey(107), faceBorder: grey(107), track: grey(59),
      thumb: PALE_BLUE, accent: PALE_BLUE, onAccent: grey(59),
    },
    disabled: {
      border: grey(98), field: grey(59), face: grey(54), faceBorder: grey(54), track: grey(59),
      thumb: grey(117), accent: grey(117), onAccent: grey(59),
    },
  },
};

/** Above this relative luminance, white has less than the 3:1 contrast that WCAG asks of a graphic. */
const LIGHT_ACCENT = 0.3;

export function paletteOf(style: ComputedStyle, isDisabled: boolean, settings: Settings): Palette {
  const palette = PALETTES[usesDarkScheme(style, settings) ? 'dark' : 'light'][isDisabled ? 'disabled' : 'enabled'];
  if (isDisabled || style.accentColor === 'auto') return palette;
  const accent = usedColor(style.accentColor, style);
  return { ...palette, accent, thumb: accent, onAccent: relativeLuminance(accent) > LIGHT_ACCENT ? grey(59) : WHITE };
}

export function rounded(area: Rect, radius: number): RectShape {
  return roundedRect(area, evenRadii(radius));
}

/** A line of one pixel just inside the area. */
export function paintRim(area: Rect, radius: number, color: Color, recorder: Recorder): void {
  recorder.fill(ringShape(rounded(area, radius), rounded(inflateRect(area, -1), radius - 1)), solid(color));
}

export function paintPanel(area: Rect, radius: number, fill: Color, border: Color, recorder: Recorder): void {
  recorder.fill(rounded(inflateRect(area, -0.5), radius), solid(fill));
  paintRim(area, radius + 0.5, border, recorder);
}

export function paintPolyline(points: readonly Point[], width: number, color: Color, recorder: Recorder): void {
  const shape = pathShape(polylinePath(points));
  recorder.draw({ kind: 'stroke', shape, brush: solid(color), stroke: { ...PLAIN_STROKE, width } });
}
