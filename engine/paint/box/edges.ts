import { snapRect } from '../../geometry/rect.ts';
import { rectShape, type RectShape } from '../../geometry/shape.ts';
import { paddingBoxOf, type SceneBox } from '../scene.ts';

export type PaintedBox = Pick<SceneBox, 'rect' | 'fragment' | 'style'>;

/** The outer border edge as painted: snapped to pixels, with its radii. */
export function borderEdge(node: PaintedBox): RectShape {
  return rectShape(snapRect(node.rect));
}

export function paddingEdge(node: PaintedBox): RectShape {
  return rectShape(snapRect(paddingBoxOf(node)));
}
