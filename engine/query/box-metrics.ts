// CSSOM View §6 and §7: `client*` and `offset*`. They are of layout alone, as if nothing were transformed or scrolled.
import { childElements, isHtml, type Document, type Element } from '../dom/nodes.ts';
import { flatParent, retarget, shadowRootAround } from '../dom/shadow.ts';
import {
  EMPTY_RECT,
  insetRect,
  isEmpty,
  moveRect,
  NO_EDGES,
  ORIGIN,
  rect,
  union,
  type Point,
  type Rect,
} from '../geometry/rect.ts';
import { containingBlockReason } from '../layout/positioned/containing-block.ts';
import { contentBoxOf, scrollportOf, type Scene, type SceneBox } from '../scene/scene.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { boxesOf } from './boxes.ts';
import { boundingBox } from './svg.ts';

/** `clientLeft`, `clientTop`, `clientWidth` and `clientHeight`. */
export function clientBox(element: Element, scene: Scene): Rect {
  const [node] = boxesOf(element, scene);
  const isInline = !node || node.fragment.box.kind === 'inline';
  // A table's border is that of its grid, inside the box that stands for the element.
  const area = node?.fragment.table ? node.rect : node && scrollportOf(node);
  const own = isInline ? EMPTY_RECT : unzoomed(moveRect(area!, -node.rect.x, -node.rect.y), node.style);
  if (!node || element !== viewportElementOf(scene.styles.document)) return own;
  const { width, height } = scrollportOf(scene.root);
  return { ...own, width, height };
}

/** The element whose client size is the viewport's. */
export function viewportElementOf(document: Document): Element | undefined {
  return document.mode === 'quirks' ? bodyOf(document) : document.root;
}

function bodyOf({ root }: Document): Element | undefined {
  return isHtml(root, 'html') ? childElements(root).find((child) => isHtml(child, 'body')) : undefined;
}

export function offsetParent(element: Element, scene: Scene): Element | undefined {
  const [node] = boxesOf(element, scene);
  const body = bodyOf(scene.styles.document);
  if (!node || element === body) return undefined;
  const { position } = node.style;
  const tree = shadowRootAround(element);
  for (let ancestor = flatParent(element); ancestor; ancestor = flatParent(ancestor)) {
    // What is inside another's shadow tree stays hidden.
    if (retarget(ancestor, tree) !== ancestor) continue;
    const box = boxesOf(ancestor, scene)[0]?.fragment.box;
    if (box && containingBlockReason(box, position)) return ancestor;
    if (position === 'fixed') continue;
    const isOfTable = isHtml(ancestor) && ['td', 'th', 'table'].includes(ancestor.name);
    if (ancestor === body || (box && position === 'static' && isOfTable)) return ancestor;
  }
  return undefined;
}

/** `offsetLeft`, `offsetTop`, `offsetWidth` and `offsetHeight`. */
export function offsetBox(element: Element, scene: Scene): Rect {
  const boxes = boxesOf(element, scene);
  const rects = boxes.map(layoutRectOf);
  const [first] = rects;
  if (!first) return EMPTY_RECT;
  const sized = rects.filter((each) => !isEmpty(each));
  const { width, height } = sized.length > 0 ? sized.reduce(union) : first;
  const origin = element === bodyOf(scene.styles.document) ? first : offsetOrigin(offsetParent(element, scene), scene);
  return unzoomed(rect(first.x - origin.x, first.y - origin.y, width, height), boxes[0]!.style);
}

/** CSS Viewport §4: an element tells its sizes in its own px, which `zoom` has made larger or smaller. */
export function unzoomed({ x, y, width, height }: Rect, { effectiveZoom: zoom }: ComputedStyle): Rect {
  return rect(x / zoom, y / zoom, width / zoom, height / zoom);
}

/** The parent's padding edge. Browsers measure from the page's corner where that is a body with no position. */
function offsetOrigin(parent: Element | undefined, scene: Scene): Point {
  const node = parent && boxesOf(parent, scene)[0];
  if (!node || (parent === bodyOf(scene.styles.document) && node.style.position === 'static')) return ORIGIN;
  return insetRect(layoutRectOf(node), node.fragment.border);
}

/** The border box in the initial containing block. */
function layoutRectOf(node: SceneBox): Rect {
  let [x, y] = [0, 0];
  for (let each = node, block; (block = each.containingBlock); each = block) {
    const scroll = each.style.position === 'fixed' && !block.parent ? ORIGIN : block.scroll;
    x += each.layoutCorner.x - block.rect.x + scroll.x;
    y += each.layoutCorner.y - block.rect.y + scroll.y;
  }
  return { ...node.rect, x, y };
}

/** Resize Observer §3.4.8: the sizes that can be observed. The content box is placed in the padding box. */
export function observedBoxes(element: Element, scene: Scene): { content: Rect; border: Rect } {
  const [node] = boxesOf(element, scene);
  if (node?.fragment.box.kind === 'inline') return { content: EMPTY_RECT, border: EMPTY_RECT };
  const size = node ? contentBoxOf(node) : boundingBox(element, scene);
  const { left, top } = node?.fragment.padding ?? NO_EDGES;
  return { content: rect(left, top, size.width, size.height), border: node?.rect ?? size };
}
