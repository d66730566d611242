import { inflateRect, rect, type Point, type Rect } from '../../geometry/rect.ts';
import { solid } from '../../display/brush.ts';
import type { Recorder } from '../../display/recorder.ts';
import { paintPanel, paintPolyline, rounded, type Palette } from './theme.ts';

/** The tick, in fractions of the box's side. */
const TICK: readonly Point[] = [
  { x: 0.2, y: 0.5 },
  { x: 0.4, y: 0.7 },
  { x: 0.8, y: 0.2 },
];

function centeredSquare({ x, y, width, height }: Rect): Rect {
  const side = Math.min(width, height);
  return rect(x + (width - side) / 2, y + (height - side) / 2, side, side);
}

export function paintCheckbox(area: Rect, isChecked: boolean, palette: Palette, recorder: Recorder): void {
  const square = centeredSquare(area);
  if (!isChecked) return paintPanel(square, 2, palette.field, palette.border, recorder);
  recorder.fill(rounded(square, 2), solid(palette.accent));
  const points = TICK.map(({ x, y }) => ({ x: square.x + x * square.width, y: square.y + y * square.width }));
  paintPolyline(points, 0.16 * square.width, palette.onAccent, recorder);
}

export function paintRadio(area: Rect, isChecked: boolean, palette: Palette, recorder: Recorder): void {
  const square = centeredSquare(area);
  const [fill, border] = isChecked ? [palette.onAccent, palette.accent] : [palette.field, palette.border];
  paintPanel(square, square.width / 2, fill, border, recorder);
  if (isChecked) recorder.fill(rounded(inflateRect(square, -0.2 * square.width), square.width), solid(palette.accent));
}
