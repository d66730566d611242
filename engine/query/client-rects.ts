import type { Element } from '../dom/nodes.ts';
import { mapRect } from '../geometry/projection.ts';
import { EMPTY_RECT, union, type Rect } from '../geometry/rect.ts';
import type { Scene } from '../paint/scene.ts';
import { boxesOf } from './boxes.ts';
import { svgClientRects } from './svg.ts';

/** CSSOM View's `getClientRects()`: the bounds of each border box in the viewport, after all transforms. */
export function clientRects(element: Element, scene: Scene): Rect[] {
  const boxes = boxesOf(element, scene);
  return boxes.length > 0 ? boxes.map((node) => mapRect(node.space.ctm, node.rect)) : svgClientRects(element, scene);
}

export function boundingClientRect(element: Element, scene: Scene): Rect {
  const rects = clientRects(element, scene);
  const sized = rects.filter(({ width, height }) => width > 0 || height > 0);
  return sized.length > 0 ? sized.reduce(union) : (rects[0] ?? EMPTY_RECT);
}
