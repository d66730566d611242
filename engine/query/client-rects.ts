import type { Element } from '../dom/nodes.ts';
import { mapRect } from '../geometry/projection.ts';
import { EMPTY_RECT, union, type Rect } from '../geometry/rect.ts';
import type { Scene } from '../paint/scene.ts';
import { boxesOf } from './boxes.ts';

/** CSSOM View's `getClientRects()`: the bounds of each border box in the viewport, after all transforms. */
export function clientRects(element: Element, scene: Scene): Rect[] {
  return boxesOf(element, scene).map((node) => mapRect(node.space.ctm, node.rect));
}

export function boundingClientRect(element: Element, scene: Scene): Rect {
  const rects = clientRects(element, scene);
  const sized = rects.filter(({ width, height }) => width > 0 || height > 0);
  return sized.length > 0 ? sized.reduce(union) : (rects[0] ?? EMPTY_RECT);
}
