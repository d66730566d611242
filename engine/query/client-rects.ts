import type { Element } from '../dom/nodes.ts';
import { flatChildren } from '../dom/shadow.ts';
import { flowMode } from '../geometry/logical.ts';
import { mapRect } from '../geometry/projection.ts';
import { EMPTY_RECT, union, type Rect } from '../geometry/rect.ts';
import { splitOf } from '../layout/box.ts';
import { isInFlowBlock } from '../layout/tree/containers.ts';
import { contentBoxOf, type Scene } from '../scene/scene.ts';
import { boxesOf } from './boxes.ts';
import { svgClientRects } from './svg.ts';

/** CSSOM View's `getClientRects()`: the bounds of each border box in the viewport, after all transforms. */
export function clientRects(element: Element, scene: Scene): Rect[] {
  const boxes = boxesOf(element, scene);
  if (boxes.length === 0) return svgClientRects(element, scene);
  const rects = boxes.map((node) => mapRect(node.space.ctm, node.rect));
  return splitOf(boxes[0]!.fragment.box) ? rects.concat(rectsAroundBlocks(element, scene)) : rects;
}

/** An inline box that is split around blocks also covers the anonymous blocks that would hold them. */
function rectsAroundBlocks(inline: Element, scene: Scene): Rect[] {
  return flatChildren(inline).flatMap((child) => {
    if (child.kind !== 'element') return [];
    const [node] = boxesOf(child, scene);
    if (!node || splitOf(node.fragment.box)) return rectsAroundBlocks(child, scene);
    if (!isInFlowBlock(node.fragment.box)) return [];
    const block = node.parent!;
    const area = contentBoxOf(block);
    const { x, y } = node.layoutCorner;
    const across = flowMode(block.style).isHorizontal ? { y, height: node.rect.height } : { x, width: node.rect.width };
    return mapRect(block.space.ctm, { ...area, ...across });
  });
}

export function boundingClientRect(element: Element, scene: Scene): Rect {
  return boundsOfRects(clientRects(element, scene));
}

export function boundsOfRects(rects: readonly Rect[]): Rect {
  const sized = rects.filter(({ width, height }) => width > 0 || height > 0);
  return sized.length > 0 ? sized.reduce(union) : (rects[0] ?? EMPTY_RECT);
}
