import type { Element } from '../dom/nodes.ts';
import type { Matrix } from '../geometry/matrix.ts';
import { mapRect } from '../geometry/projection.ts';
import { EMPTY_RECT, enclosingRect, isEmpty, rectOfSize, union, type Rect } from '../geometry/rect.ts';
import type { Scene } from '../scene/scene.ts';
import { matrixBetween } from '../scene/spaces.ts';
import { svgReferenceBox } from '../svg/bounding-boxes.ts';
import type { NodeContent } from '../svg/nodes.ts';
import { svgPlaceOf } from './boxes.ts';

/** `getBBox()`: the object bounding box, in the element's user space. */
export function boundingBox(element: Element, scene: Scene): Rect {
  const content = svgPlaceOf(element, scene)?.node?.content;
  const box = content && measuredBox(content);
  if (!box) return EMPTY_RECT;
  return content.kind === 'group' && element.name === 'use' ? mapRect(content.placement, box) : box;
}

/** SVG 2 §8.10: what is not rendered adds nothing to its group. As in Chromium, text is as tall as its ink too. */
function measuredBox(content: NodeContent): Rect | undefined {
  let box: Rect | undefined;
  if (content.kind === 'glyphs') {
    for (const { run, origin, matrix, cell } of content.runs) {
      const ink = enclosingRect(run.face.unhintedInk(run.text));
      const heights = { ...cell, y: origin.y + ink.y, height: ink.height };
      box = union(box, mapRect(matrix, isEmpty(ink) ? cell : union(cell, heights)));
    }
  } else if (content.kind === 'group') {
    for (const child of content.children) {
      const part = isRendered(child.content) ? measuredBox(child.content) : undefined;
      if (part) box = union(box, mapRect(child.toParent, part));
    }
  } else box = content.objectBox;
  return box;
}

function isRendered(content: NodeContent): boolean {
  if (content.kind === 'shape') return content.path.length > 0;
  return (content.kind !== 'image' && content.kind !== 'foreign') || !isEmpty(content.objectBox);
}

/** `getScreenCTM()`: from the element's user space into the page's viewport, CSS transforms included. */
export function screenCtm(element: Element, scene: Scene): Matrix | undefined {
  const place = svgPlaceOf(element, scene);
  return place?.space.ctm;
}

/** `getCTM()`: from the element's user space into its nearest viewport. */
export function viewportCtm(element: Element, scene: Scene): Matrix | undefined {
  const place = svgPlaceOf(element, scene);
  return place && matrixBetween(place.space, place.outerViewportSpace);
}

/** The client rectangle of an SVG element without a CSS box. As in browsers, its stroke does not count. */
export function svgClientRects(element: Element, scene: Scene): Rect[] {
  const place = svgPlaceOf(element, scene);
  return place?.isRendered ? [mapRect(place.space.ctm, boundingBox(element, scene))] : [];
}

/** §6, for an SVG element without a CSS box. */
export function svgReferenceBoxOf(element: Element, scene: Scene): Rect | undefined {
  const place = svgPlaceOf(element, scene);
  if (!place) return undefined;
  return place.node ? svgReferenceBox(place.node) : rectOfSize(place.viewport);
}
