import { solid } from '../../display/brush.ts';
import type { Recorder } from '../../display/recorder.ts';
import { toLogicalRect, toPhysicalRect, type FlowMode, type LogicalRect } from '../../geometry/logical.ts';
import { moveRect, rectOfSize, snapRect, type Rect } from '../../geometry/rect.ts';
import { rectShape } from '../../geometry/shape.ts';
import { THUMB_SIZE, TICK, type Widget } from '../../layout/controls/control.ts';
import type { Color } from '../../syntax/color.ts';
import { paintRim, rounded, type Palette } from './theme.ts';

const TRACK_THICKNESS = 8;
/** The part of the track that an indeterminate bar fills at the start of its animation. */
const INDETERMINATE = 0.2;

const METER_COLORS: Record<Extract<Widget, { kind: 'meter' }>['region'], Color> = {
  optimum: { r: 16, g: 124, b: 16, a: 1 },
  suboptimum: { r: 255, g: 185, b: 0, a: 1 },
  worst: { r: 216, g: 59, b: 1, a: 1 },
};

/** Paints sliders, progress bars and meters, which run along the inline axis of their content box. */
export class BarPainter {
  private readonly size: LogicalRect;

  constructor(
    private readonly area: Rect,
    private readonly mode: FlowMode,
    private readonly palette: Palette,
    private readonly recorder: Recorder,
  ) {
    this.size = toLogicalRect(rectOfSize(area), mode, area);
  }

  range(fraction: number, ticks: readonly number[]): void {
    const { inlineSize } = this.size;
    const travel = Math.max(0, inlineSize - THUMB_SIZE);
    const start = fraction * travel;
    for (const tick of ticks) {
      const mark = this.band(
        tick * travel + (THUMB_SIZE - 1) / 2,
        1,
        TICK.end - TICK.start,
        (TICK.start + TICK.end) / 2,
      );
      this.recorder.fill(rectShape(snapRect(mark)), solid(this.palette.border));
    }
    this.track(this.band(1, inlineSize - 2, TRACK_THICKNESS), start + THUMB_SIZE / 2, this.palette.thumb);
    this.thumb(start);
  }

  thumb(start: number): void {
    const area = this.band(start + 0.5, THUMB_SIZE - 1, THUMB_SIZE - 1);
    this.recorder.fill(rounded(area, THUMB_SIZE), solid(this.palette.thumb));
  }

  progress(fraction: number = INDETERMINATE): void {
    const { inlineSize, blockSize } = this.size;
    this.track(this.band(0, inlineSize, blockSize / 2), fraction * inlineSize, this.palette.accent);
  }

  meter(fraction: number, region: keyof typeof METER_COLORS): void {
    const { inlineSize, blockSize } = this.size;
    this.track(this.band(0, inlineSize, blockSize / 2), fraction * inlineSize, METER_COLORS[region]);
  }

  /** A stretch of the inline axis, centred in the block axis but for `shift`. */
  private band(inlineOffset: number, inlineSize: number, blockSize: number, shift: number = 0): Rect {
    const { area, size, mode } = this;
    const blockOffset = (size.blockSize - blockSize) / 2 + shift;
    const band = toPhysicalRect(
      { inlineOffset, inlineSize: Math.max(0, inlineSize), blockOffset, blockSize },
      mode,
      area,
    );
    return moveRect(band, area.x, area.y);
  }

  private track(band: Rect, filled: number, color: Color): void {
    const { recorder, palette } = this;
    const area = snapRect(band);
    const radius = Math.min(area.width, area.height) / 2;
    recorder.fill(rounded(area, radius), solid(palette.track));
    const value = snapRect(this.band(0, filled, Math.max(this.size.blockSize, TRACK_THICKNESS)));
    recorder.clipped(rectShape(value)).fill(rounded(area, radius), solid(color));
    paintRim(area, radius, { ...palette.border, a: palette.border.a / 2 }, recorder);
  }
}
