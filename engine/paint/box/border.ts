import { polygonPath } from '../../geometry/path.ts';
import { corners } from '../../geometry/rect.ts';
import { pathShape, ringShape } from '../../geometry/shape.ts';
import { usedColor } from '../../syntax/color.ts';
import { solid } from '../brush.ts';
import type { Recorder } from '../recorder.ts';
import { borderEdge, paddingEdge, type PaintedBox } from './edges.ts';

export function paintBorder(node: PaintedBox, recorder: Recorder): void {
  const { style } = node;
  const colors = [style.borderTopColor, style.borderRightColor, style.borderBottomColor, style.borderLeftColor].map(
    (color) => usedColor(color, style),
  );
  const [outer, inner] = [borderEdge(node), paddingEdge(node)];
  if (new Set(colors.map((color) => JSON.stringify(color))).size === 1)
    return recorder.fill(ringShape(outer, inner), solid(colors[0]!));
  const [a, b] = [corners(outer.rect), corners(inner.rect)];
  colors.forEach((color, i) => {
    const j = (i + 1) % 4;
    recorder.fill(pathShape(polygonPath([a[i]!, a[j]!, b[j]!, b[i]!])), solid(color));
  });
}
