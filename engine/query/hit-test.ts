import { depthAt, depthOf } from '../display/depth.ts';
import type { DisplayItem, DisplayList } from '../display/display-list.ts';
import type { Element } from '../dom/nodes.ts';
import { unmapPoint } from '../geometry/projection.ts';
import { containsPoint, rectOfSize, type Point } from '../geometry/rect.ts';
import { shapeContains, type Shape } from '../geometry/shape.ts';
import { buildDisplayList } from '../paint/paint-order.ts';
import type { Scene } from '../scene/scene.ts';
import type { Clip, Space } from '../scene/spaces.ts';

/** As in browsers, a table is hit in its cells or else as a whole. */
const NEVER_HIT = /^table-(?:row|column|.*-group)$/;

/** Hit testing is painting backwards: the regions that hold the point, inside all their clips, from the top. */
function regionsAt(point: Point, scene: Scene): DisplayItem[] | undefined {
  const area = rectOfSize(scene.viewport);
  if (!containsPoint(area, point)) return undefined;
  const items = scene.memo.remember(regionsAt, scene, () => buildDisplayList(scene, area, 'hit'));
  const counts = ({ element, step }: DisplayItem): boolean =>
    element !== undefined && (step === 'text' || !NEVER_HIT.test(scene.styles.of(element).display));
  return hitsIn(items, point).filter(counts).reverse();
}

export function elementFromPoint(point: Point, scene: Scene): Element | undefined {
  const regions = regionsAt(point, scene);
  return regions && (regions[0]?.element ?? scene.styles.document.root);
}

/** A list of boxes: text counts only where it has left its element's box. A pseudo-element lists its element again. */
export function elementsFromPoint(point: Point, scene: Scene): Element[] {
  const regions = regionsAt(point, scene);
  if (!regions) return [];
  const boxes = new Set(regions.filter(({ step }) => step !== 'text').map(({ element }) => element));
  const found = regions.filter(({ step, element }) => step !== 'text' || !boxes.has(element));
  const elements = [...found.map(({ element }) => element!), scene.styles.document.root];
  return elements.filter((element, index) => element !== elements[index - 1]);
}

function hitsIn(items: DisplayList, point: Point, found: DisplayItem[] = []): DisplayItem[] {
  for (const item of items) {
    const { drawing, space, clip } = item;
    if (drawing.kind === 'group') {
      if (drawing.effects.sortedByDepth) hitsIn(byDepthAt(point, drawing.items), point, found);
      else if (isInside(drawing.effects.clipPath, point)) hitsIn(drawing.items, point, found);
    } else if (drawing.kind === 'plane') {
      if (!drawing.portion || holds(drawing.portion, space, point)) hitsIn(drawing.items, point, found);
    } else if (drawing.kind === 'hit' && holds(drawing.shape, space, point) && isInside(clip, point)) {
      found.push(item);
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
