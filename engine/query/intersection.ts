import type { Element } from '../dom/nodes.ts';
import { mapRect } from '../geometry/projection.ts';
import { outsetRect, rect, type Edges, type Rect } from '../geometry/rect.ts';
import { shapeBounds } from '../geometry/shape.ts';
import { scrollportOf, type Scene } from '../scene/scene.ts';
import { resolveLength, type LengthPercentage } from '../syntax/length.ts';
import { boxesOf, enclosingBoxOf } from './boxes.ts';
import { boundingClientRect, clientRects } from './client-rects.ts';

export interface Intersection {
  readonly target: Rect;
  readonly rootBounds: Rect;
  /** Nothing where the two do not even touch. */
  readonly shared: Rect | undefined;
}

/** Unlike `intersection`, this tells rectangles that touch from those that are apart. */
function overlap(a: Rect, b: Rect): Rect | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
  return right >= x && bottom >= y ? rect(x, y, right - x, bottom - y) : undefined;
}

/** Intersection Observer §3.2.7, in the viewport's space. Without a `root`, the viewport is the root. */
export function intersect(
  element: Element,
  root: Element | undefined,
  margin: Edges<LengthPercentage>,
  scene: Scene,
): Intersection | undefined {
  const node = enclosingBoxOf(element, scene);
  const rootNode = root ? boxesOf(root, scene)[0] : scene.root;
  let block = node?.element === element ? node.containingBlock : node;
  while (block && block !== rootNode) block = block.containingBlock;
  if (!node || !block || clientRects(element, scene).length === 0) return undefined;

  const area = !root || block.inside.clip !== block.clip ? scrollportOf(block) : block.rect;
  const edges = {
    top: resolveLength(margin.top, area.height),
    right: resolveLength(margin.right, area.width),
    bottom: resolveLength(margin.bottom, area.height),
    left: resolveLength(margin.left, area.width),
  };
  const rootBounds = mapRect(block.space.ctm, outsetRect(area, edges));
  const target = boundingClientRect(element, scene);
  let shared = overlap(target, rootBounds);
  for (let { clip } = node; shared && clip && clip.depth > (block.inside.clip?.depth ?? 0); clip = clip.parent) {
    shared = overlap(shared, mapRect(clip.space.ctm, shapeBounds(clip.shape)));
  }
  return { target, rootBounds, shared };
}
