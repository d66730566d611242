import { addEdges, insetRect, snapRect, type Edges, type Point, type Rect, type Size } from '../../geometry/rect.ts';
import { rectShape, type Radii, type RectShape } from '../../geometry/shape.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { hasRadii } from '../../style/sides.ts';
import { resolveLength, type LengthPercentage } from '../../syntax/length.ts';
import type { SceneBox } from '../scene.ts';

export type PaintedBox = Pick<SceneBox, 'rect' | 'fragment' | 'style'>;
export type BoxName = 'border-box' | 'padding-box' | 'content-box';

const SQUARE: Point = { x: 0, y: 0 };

function cornerOf(x: number, y: number): Point {
  return x > 0 && y > 0 ? { x, y } : SQUARE;
}

/** CSS Backgrounds §4.5: where two curves would overlap, all the radii shrink by one factor. */
export function roundedRect(rect: Rect, radii: Radii | undefined): RectShape {
  if (!radii?.some(({ x, y }) => x > 0 && y > 0)) return rectShape(rect);
  const [a, b, c, d] = radii;
  const factor = Math.min(rect.width / Math.max(a.x + b.x, c.x + d.x), rect.height / Math.max(a.y + d.y, b.y + c.y));
  return rectShape(rect, factor < 1 ? mapRadii(radii, ({ x, y }) => cornerOf(x * factor, y * factor)) : radii);
}

export function mapRadii(radii: Radii, change: (radius: Point, corner: number) => Point): Radii {
  return [change(radii[0], 0), change(radii[1], 1), change(radii[2], 2), change(radii[3], 3)];
}

/** The curve that runs `edges` inside a shape, or outside it where they are negative. Square corners stay square. */
export function insetShape({ rect, radii }: RectShape, edges: Edges): RectShape {
  return roundedRect(insetRect(rect, edges), insetRadii(radii, edges));
}

function insetRadii(radii: Radii | undefined, { top, right, bottom, left }: Edges): Radii | undefined {
  const shrink = ({ x, y }: Point, corner: number): Point =>
    x === 0 ? SQUARE : cornerOf(x - (corner % 3 === 0 ? left : right), y - (corner < 2 ? top : bottom));
  return radii && mapRadii(radii, shrink);
}

function radiiOf(style: ComputedStyle, { width, height }: Size): Radii | undefined {
  if (!hasRadii(style)) return undefined;
  const { borderTopLeftRadius: a, borderTopRightRadius: b } = style;
  const { borderBottomRightRadius: c, borderBottomLeftRadius: d } = style;
  const resolve = ({ x, y }: Record<'x' | 'y', LengthPercentage>): Point =>
    cornerOf(resolveLength(x, width), resolveLength(y, height));
  return [resolve(a), resolve(b), resolve(c), resolve(d)];
}

/** The outer border edge as painted: snapped to pixels, with its radii. */
export function borderEdge({ rect, style }: PaintedBox): RectShape {
  return roundedRect(snapRect(rect), radiiOf(style, rect));
}

function innerEdge(node: PaintedBox, edges: Edges): RectShape {
  return roundedRect(snapRect(insetRect(node.rect, edges)), insetRadii(borderEdge(node).radii, edges));
}

export function paddingEdge(node: PaintedBox): RectShape {
  return innerEdge(node, node.fragment.border);
}

export function contentEdge(node: PaintedBox): RectShape {
  return innerEdge(node, addEdges(node.fragment.border, node.fragment.padding));
}

export function edgeOf(node: PaintedBox, box: BoxName): RectShape {
  if (box === 'border-box') return borderEdge(node);
  return box === 'padding-box' ? paddingEdge(node) : contentEdge(node);
}
