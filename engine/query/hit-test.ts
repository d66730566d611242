import { depthAt, depthOf } from '../display/depth.ts';
import type { DisplayList } from '../display/display-list.ts';
import type { Element } from '../dom/nodes.ts';
import { unmapPoint } from '../geometry/projection.ts';
import { containsPoint, rectOfSize, type Point } from '../geometry/rect.ts';
import { shapeContains, type Shape } from '../geometry/shape.ts';
import { buildDisplayList } from '../paint/paint-order.ts';
import type { Scene } from '../scene/scene.ts';
import type { Clip, Space } from '../scene/spaces.ts';

/** Hit testing is painting backwards: the elements whose regions hold the point, inside all their clips, from the top. */
export function elementsFromPoint(point: Point, scene: Scene): Element[] {
  const area = rectOfSize(scene.viewport);
  if (!containsPoint(area, point)) return [];
  const items = scene.memo.remember(elementsFromPoint, scene, () => buildDisplayList(scene, area, 'hit'));
  return [...new Set([...hitsIn(items, point).reverse(), scene.styles.document.root])];
}

export function elementFromPoint(point: Point, scene: Scene): Element | undefined {
  return elementsFromPoint(point, scene)[0];
}

function hitsIn(items: DisplayList, point: Point, found: Element[] = []): Element[] {
  for (const { drawing, space, clip, element } of items) {
    if (drawing.kind === 'group') {
      if (drawing.effects.sortedByDepth) hitsIn(byDepthAt(point, drawing.items), point, found);
      else if (isInside(drawing.effects.clipPath, point)) hitsIn(drawing.items, point, found);
    } else if (drawing.kind === 'plane') {
      if (!drawing.portion || holds(drawing.portion, space, point)) hitsIn(drawing.items, point, found);
    } else if (drawing.kind === 'hit' && element && holds(drawing.shape, space, point) && isInside(clip, point)) {
      found.push(element);
    }
  }
  return found;
}

/** Back to front. */
function byDepthAt({ x, y }: Point, planes: DisplayList): DisplayList {
  const depths = planes.map((plane, index) => ({ plane, depth: depthAt(depthOf(plane.space.ctm, index), x, y) }));
  return depths.sort((a, b) => a.depth - b.depth).map(({ plane }) => plane);
}

function isInside(clip: Clip | undefined, point: Point): boolean {
  for (let each = clip; each; each = each.parent) if (!holds(each.shape, each.space, point)) return false;
  return true;
}

function holds(shape: Shape, space: Space, point: Point): boolean {
  const local = unmapPoint(space.ctm, point);
  return local !== undefined && shapeContains(shape, local);
}
