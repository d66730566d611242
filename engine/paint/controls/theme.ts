import { polylinePath } from '../../geometry/path.ts';
import { inflateRect, type Point, type Rect } from '../../geometry/rect.ts';
import { pathShape, ringShape, type RectShape } from '../../geometry/shape.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { usedColor, WHITE, type Color } from '../../syntax/color.ts';
import { roundedRect } from '../box/edges.ts';
import { PLAIN_STROKE, solid } from '../brush.ts';
import type { Recorder } from '../recorder.ts';

/** The colours of Chromium's light theme for controls. */
export interface Palette {
  readonly border: Color;
  readonly field: Color;
  /** Of buttons and of tracks. */
  readonly face: Color;
  readonly accent: Color;
  /** Of a mark on the accent colour. */
  readonly onAccent: Color;
}

export function grey(level: number, a: number = 1): Color {
  return { r: level, g: level, b: level, a };
}

const ENABLED: Palette = {
  border: grey(118),
  field: WHITE,
  face: grey(239),
  accent: { r: 0, g: 117, b: 255, a: 1 },
  onAccent: WHITE,
};

const DISABLED: Palette = {
  border: grey(118, 0.3),
  field: grey(255, 0.6),
  face: grey(239, 0.3),
  accent: grey(118, 0.3),
  onAccent: grey(255, 0.6),
};

/** Above this relative luminance, white has less than the 3:1 contrast that WCAG asks of a graphic. */
const LIGHT_ACCENT = 0.3;

function luminanceOf({ r, g, b }: Color): number {
  const linear = (channel: number): number => (channel / 255) ** 2.2;
  return 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);
}

export function paletteOf(style: ComputedStyle, isDisabled: boolean): Palette {
  if (isDisabled || style.accentColor === 'auto') return isDisabled ? DISABLED : ENABLED;
  const accent = usedColor(style.accentColor, style);
  return { ...ENABLED, accent, onAccent: luminanceOf(accent) > LIGHT_ACCENT ? grey(59) : WHITE };
}

export function rounded(area: Rect, radius: number): RectShape {
  const corner = { x: radius, y: radius };
  return roundedRect(area, [corner, corner, corner, corner]);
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
