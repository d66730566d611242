import { following, insetRadii, roundedRect } from '../geometry/radii.ts';
import { addEdges, insetRect, snapRect, type Edges } from '../geometry/rect.ts';
import type { RectShape } from '../geometry/shape.ts';
import { borderShapeOf } from '../style/shapes.ts';
import type { SceneBox } from './scene.ts';

export type PaintedBox = Pick<SceneBox, 'rect' | 'fragment' | 'style'>;
export type BoxName = 'border-box' | 'padding-box' | 'content-box';

/** The outer border edge as painted: snapped to pixels, with its radii. */
export function borderEdge({ rect, style }: PaintedBox): RectShape {
  return borderShapeOf(style, snapRect(rect), rect);
}

function innerEdge(node: PaintedBox, edges: Edges): RectShape {
  const outer = borderEdge(node);
  return following(outer, edges, roundedRect(snapRect(insetRect(node.rect, edges)), insetRadii(outer.radii, edges)));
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
