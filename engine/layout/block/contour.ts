import { insetShape } from '../../geometry/radii.ts';
import { addEdges, NO_EDGES, outsetRect, rect, type Edges, type Point } from '../../geometry/rect.ts';
import { lerp } from '../../geometry/scalar.ts';
import { outlineOf, type RectShape } from '../../geometry/shape.ts';
import type { GeometryBox } from '../../style/properties/effects.ts';
import { borderShapeOf, resolveBasicShape } from '../../style/shapes.ts';
import { resolveLength } from '../../syntax/length.ts';
import type { BoxFragment } from '../fragment.ts';

/** How far in a float's shape reaches between two offsets. Nothing where it has no part there. */
export type Contour = (top: number, bottom: number) => number | undefined;

/** `shape-margin` sweeps a circle along the shape. These angles stand for a quarter of it. */
const MARGIN_ANGLES = Array.from({ length: 9 }, (_, step) => (step * Math.PI) / 16);

function referenceEdge({ margin, border, padding }: BoxFragment, borderEdge: RectShape, box: GeometryBox): RectShape {
  const insets: Partial<Record<GeometryBox, Edges>> = {
    'margin-box': { top: -margin.top, right: -margin.right, bottom: -margin.bottom, left: -margin.left },
    'padding-box': border,
    'content-box': addEdges(border, padding),
  };
  return insetShape(borderEdge, insets[box] ?? NO_EDGES);
}

/** The greatest `sign * x` of the outline between two offsets. */
function reachOf(outline: readonly Point[], top: number, bottom: number, sign: number): number {
  let reach = -Infinity;
  outline.forEach((a, index) => {
    const b = outline[(index + 1) % outline.length]!;
    const [low, high] = [Math.min(a.y, b.y), Math.max(a.y, b.y)];
    if (low === high || high <= top || low > bottom || (low === bottom && top < bottom)) return;
    const xAt = (y: number): number => sign * lerp(a.x, b.x, (y - a.y) / (b.y - a.y));
    reach = Math.max(reach, xAt(Math.max(low, top)), xAt(Math.min(high, bottom)));
  });
  return reach;
}

/** CSS Shapes §2: the float area of `shape-outside`, for a float whose margin box starts at `corner`. */
export function contourOf(float: BoxFragment, corner: Point, isLeft: boolean, basis: number): Contour | undefined {
  const { style } = float.box;
  if (style.shapeOutside === 'none') return undefined;
  const { shape, box } = style.shapeOutside;
  const borderBox = rect(corner.x + float.margin.left, corner.y + float.margin.top, float.width, float.height);
  const marginBox = outsetRect(borderBox, float.margin);
  const edge = referenceEdge(float, borderShapeOf(style, borderBox), box);
  const outline = outlineOf(shape ? resolveBasicShape(shape, edge.rect) : edge).flat();
  const margin = resolveLength(style.shapeMargin, basis);
  const sign = isLeft ? 1 : -1;
  const limit = isLeft ? marginBox.x + marginBox.width : -marginBox.x;
  return (top, bottom) => {
    let reach = -Infinity;
    for (const angle of margin > 0 ? MARGIN_ANGLES : [0]) {
      const dy = margin * Math.sin(angle);
      reach = Math.max(reach, reachOf(outline, top - dy, bottom + dy, sign) + margin * Math.cos(angle));
    }
    return reach === -Infinity ? undefined : sign * Math.min(reach, limit);
  };
}
