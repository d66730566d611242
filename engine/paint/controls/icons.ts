import { rect, type Point, type Rect } from '../../geometry/rect.ts';
import { rectShape, ringShape } from '../../geometry/shape.ts';
import type { Color } from '../../syntax/color.ts';
import { solid } from '../../display/brush.ts';
import type { Recorder } from '../../display/recorder.ts';
import { grey, paintPolyline, rounded } from './theme.ts';

/** The chevron of a drop-down, 8 by 4 pixels around `center`. */
export function paintArrow({ x, y }: Point, color: Color, recorder: Recorder): void {
  const points = [
    { x: x - 4, y: y - 2 },
    { x, y: y + 2 },
    { x: x + 4, y: y - 2 },
  ];
  paintPolyline(points, 2, color, recorder);
}

/** Two strokes across the corner at which a text area is resized. `inward` is -1 at the right, and 1 at the left. */
export function paintGrip({ x, y }: Point, inward: number, recorder: Recorder): void {
  for (const length of [7, 3]) {
    const points = [
      { x: x + inward, y: y - 1 - length },
      { x: x + inward * (1 + length), y: y - 1 },
    ];
    paintPolyline(points, 1, grey(0, 0.6), recorder);
  }
}

/** Icons are drawn on a grid of 24 by 24 in their square. */
function gridOf(square: Rect): (x: number, y: number, width: number, height: number) => Rect {
  const unit = square.width / 24;
  return (x, y, width, height) => rect(square.x + x * unit, square.y + y * unit, width * unit, height * unit);
}

export function paintCalendar(square: Rect, color: Color, recorder: Recorder): void {
  const at = gridOf(square);
  recorder.fill(ringShape(rounded(at(2, 3, 20, 20), square.width / 12), rectShape(at(4, 8, 16, 13))), solid(color));
  for (const x of [5, 17]) recorder.fill(rectShape(at(x, 1, 2, 2)), solid(color));
}

export function paintClock(square: Rect, color: Color, recorder: Recorder): void {
  const at = gridOf(square);
  recorder.fill(
    ringShape(rounded(at(2, 2, 20, 20), square.width), rounded(at(4, 4, 16, 16), square.width)),
    solid(color),
  );
  paintPolyline([at(11.75, 7, 0, 0), at(11.75, 12.6, 0, 0), at(16.6, 15.5, 0, 0)], square.width / 16, color, recorder);
}
