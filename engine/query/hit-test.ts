import { depthAt, depthOf } from '../display/depth.ts';
import type { DisplayItem, DisplayList } from '../display/display-list.ts';
import type { Element } from '../dom/nodes.ts';
import { unmapPoint } from '../geometry/projection.ts';
import { containsPoint, rectOfSize, type Point } from '../geometry/rect.ts';
import { shapeContains, type Shape } from '../geometry/shape.ts';
import { buildDisplayList } from '../paint/paint-order.ts';
import type { Scene } from '../scene/scene.ts';
import type { Clip, Space } from '../scene/spaces.ts';

/** Hit testing is painting backwards: the topmost region that holds the point, inside all its clips. */
export function elementFromPoint(point: Point, scene: Scene): Element | undefined {
  const area = rectOfSize(scene.viewport);
  if (!containsPoint(area, point)) return undefined;
  const items = scene.memo.remember(elementFromPoint, scene, () => buildDisplayList(scene, area, 'hit'));
  return hitList(items, point) ?? scene.styles.document.root;
}

function hitList(items: DisplayList, point: Point): Element | undefined {
  for (let index = items.length - 1; index >= 0; index--) {
    const element = hitItem(items[index]!, point);
    if (element) return element;
  }
  return undefined;
}

function hitItem({ drawing, space, clip, element }: DisplayItem, point: Point): Element | undefined {
  if (drawing.kind === 'group') {
    if (drawing.effects.sortedByDepth) return hitList(byDepthAt(point, drawing.items), point);
    return isInside(drawing.effects.clipPath, point) ? hitList(drawing.items, point) : undefined;
  }
  if (drawing.kind === 'plane') {
    return !drawing.portion || holds(drawing.portion, space, point) ? hitList(drawing.items, point) : undefined;
  }
  return drawing.kind === 'hit' && holds(drawing.shape, space, point) && isInside(clip, point) ? element : undefined;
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
