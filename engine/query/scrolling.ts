import type { Element } from '../dom/nodes.ts';
import { ORIGIN, type Point, type Size } from '../geometry/rect.ts';
import { clamp } from '../geometry/scalar.ts';
import { isScrollContainer } from '../layout/box.ts';
import { scrollableOverflow, scrollRange } from '../scene/overflow.ts';
import type { Scene, SceneBox } from '../scene/scene.ts';
import { unzoomed } from './box-metrics.ts';
import { boxesOf } from './boxes.ts';

/** The root element answers for the viewport (CSSOM View §6). */
function scrollingBoxOf(element: Element, scene: Scene): SceneBox | undefined {
  const node = element.parent ? boxesOf(element, scene)[0] : scene.root;
  return node?.fragment.box.kind === 'inline' ? undefined : node;
}

/** `scrollWidth` and `scrollHeight`. */
export function scrollSize(element: Element, scene: Scene): Size {
  const node = scrollingBoxOf(element, scene);
  if (!node) return { width: 0, height: 0 };
  const { width, height } = unzoomed(scrollableOverflow(node, scene.host.settings.compat), node.style);
  return { width: Math.round(width), height: Math.round(height) };
}

/** The nearest offset to `wanted` that the element can scroll to. */
export function clampScroll(element: Element, wanted: Point, scene: Scene): Point {
  const node = scrollingBoxOf(element, scene);
  if (!node || (node.parent && !isScrollContainer(node.fragment.box))) return ORIGIN;
  const { min, max } = scrollRange(node, scene.host.settings.compat);
  return { x: Math.round(clamp(wanted.x, min.x, max.x)) + 0, y: Math.round(clamp(wanted.y, min.y, max.y)) + 0 };
}

export function scrollOffset(element: Element, scene: Scene): Point {
  return scrollingBoxOf(element, scene)?.scroll ?? ORIGIN;
}

function zoomOf(element: Element, scene: Scene): number {
  return scrollingBoxOf(element, scene)?.style.effectiveZoom ?? 1;
}

/** `scrollLeft` and `scrollTop`: the offset in the element's own px. */
export function scrollPosition(element: Element, scene: Scene): Point {
  const [{ x, y }, zoom] = [scrollOffset(element, scene), zoomOf(element, scene)];
  return { x: x / zoom, y: y / zoom };
}

/** The offset at which the element has this `scrollPosition`. */
export function offsetForPosition(element: Element, { x, y }: Point, scene: Scene): Point {
  const zoom = zoomOf(element, scene);
  return { x: x * zoom, y: y * zoom };
}
