import { polygonPath } from '../../geometry/path.ts';
import { inflateRect, moveRect, snapRect, type Point, type Rect } from '../../geometry/rect.ts';
import { evenRadii, pathShape, rectShape, ringShape, type RectShape, type Shape } from '../../geometry/shape.ts';
import type { Bullet } from '../../layout/box.ts';
import type { TextFragment } from '../../layout/fragment.ts';
import { bulletGeometry } from '../../layout/inline/bullet.ts';

/** Corners in the unit square. */
// prettier-ignore
const TRIANGLES = {
  down: [[0, 0.07], [0.5, 0.93], [1, 0.07]],
  ltr: [[0, 0], [0.86, 0.5], [0, 1]],
  rtl: [[1, 0], [0.14, 0.5], [1, 1]],
} as const;

function circle(square: Rect): RectShape {
  return rectShape(square, evenRadii(square.width / 2, square.height / 2));
}

/** `corner` is the top left of the fragment. */
export function bulletShape(bullet: Bullet, { box: { style }, baseline }: TextFragment, corner: Point): Shape {
  const square = moveRect(bulletGeometry(bullet, baseline, style.fontSize).square, corner.x, corner.y);
  if (bullet === 'square') return rectShape(snapRect(square));
  if (bullet === 'disc') return circle(snapRect(square));
  if (bullet === 'circle') {
    return ringShape(circle(inflateRect(snapRect(square), 0.5)), circle(inflateRect(snapRect(square), -0.5)));
  }
  const corners = TRIANGLES[bullet === 'disclosure-open' ? 'down' : style.direction];
  return pathShape(
    polygonPath(corners.map(([x, y]) => ({ x: square.x + x * square.width, y: square.y + y * square.height }))),
  );
}
