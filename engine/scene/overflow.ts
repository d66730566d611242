import type { Element } from '../dom/nodes.ts';
import { flowMode } from '../geometry/logical.ts';
import { mapRect } from '../geometry/projection.ts';
import { isEmpty, moveRect, ORIGIN, outsetRect, rect, union, type Point, type Rect } from '../geometry/rect.ts';
import type { Compat } from '../host/host.ts';
import { isPositionedOutOfFlow, isScrollContainer, scrollOwnerOf } from '../layout/box.ts';
import { inFlowBoxOf } from '../layout/fragment.ts';
import type { OverflowAxes, Overflowing } from '../layout/scrollbars.ts';
import { overflowClipOf } from './clips.ts';
import { boxesIn, scrollportOf, type Scene, type SceneBox, type SceneNode } from './scene.ts';
import { matrixBetween } from './spaces.ts';

/**
 * CSS Overflow §2.2: the scrollable overflow rectangle of a box, in its own space and as if not scrolled. It is the
 * padding box and all that sticks out of it, less what cannot be scrolled to.
 */
export function scrollableOverflow(node: SceneBox, compat: Compat): Rect {
  const paddingBox = scrollportOf(node);
  let area = paddingBox;
  const add = (part: Rect | undefined): void => {
    if (part) area = union(area, moveRect(part, node.scroll.x, node.scroll.y));
  };
  add(contentOverflow(node, compat));
  if (isScrollContainer(node.fragment.box)) add(paddedFlowBounds(node));

  const mode = flowMode(node.style);
  const starts = [mode.inlineStart, mode.blockStart];
  const left = starts.includes('left') ? paddingBox.x : area.x;
  const top = starts.includes('top') ? paddingBox.y : area.y;
  const right = starts.includes('right') ? paddingBox.x + paddingBox.width : area.x + area.width;
  const bottom = starts.includes('bottom') ? paddingBox.y + paddingBox.height : area.y + area.height;
  return rect(left, top, right - left, bottom - top);
}

/** The scroll offsets that a box can have. They are negative where it scrolls from the right or the bottom. */
export function scrollRange(node: SceneBox, compat: Compat): { min: Point; max: Point } {
  const [port, area] = [scrollportOf(node), scrollableOverflow(node, compat)];
  const min = { x: area.x - port.x, y: area.y - port.y };
  return { min, max: { x: min.x + area.width - port.width, y: min.y + area.height - port.height } };
}

/**
 * What a box adds to its containing block's overflow, in that block's space. A sticky box counts where it is in the
 * flow, or scrolling would change how far one can scroll.
 */
export function overflowContribution(node: SceneBox, compat: Compat): Rect | undefined {
  const area = transformedOverflow(node, compat);
  const { stickyOffset } = node;
  return area && stickyOffset !== ORIGIN ? moveRect(area, -stickyOffset.x, -stickyOffset.y) : area;
}

function transformedOverflow(node: SceneBox, compat: Compat): Rect | undefined {
  const own = ownOverflow(node, compat);
  const outer = node.containingBlock?.space;
  if (isEmpty(own)) return undefined;
  if (!outer || node.space === outer) return own;
  const after = mapRect(matrixBetween(node.space, outer), own);
  // §3: "transforms can extend (but do not shrink) the size of the overflow area". Browsers let them shrink it.
  if (compat === 'browser') return after;
  return union(after, moveRect(own, node.layoutCorner.x - node.rect.x, node.layoutCorner.y - node.rect.y));
}

/** The border box with the content that it does not clip. */
export function ownOverflow(node: SceneBox, compat: Compat): Rect {
  const { overflowX, overflowY } = node.style;
  const clips = overflowClipOf(node) !== undefined;
  const [clipsX, clipsY] = [
    clips && (overflowX !== 'visible' || overflowY === 'visible'),
    clips && (overflowY !== 'visible' || overflowX === 'visible'),
  ];
  if (clipsX && clipsY) return node.rect;
  const all = union(contentOverflow(node, compat), node.rect);
  const [across, down] = [clipsX ? node.rect : all, clipsY ? node.rect : all];
  return rect(across.x, down.y, across.width, down.height);
}

function contentOverflow(node: SceneBox, compat: Compat): Rect | undefined {
  let area: Rect | undefined;
  const add = (child: SceneNode): void => {
    const part = child.kind === 'box' ? overflowContribution(child, compat) : child.rect;
    if (part && !isEmpty(part)) area = union(area, part);
    if (child.kind === 'line') addInFlow(child.children);
  };
  const addInFlow = (children: readonly SceneNode[]): void =>
    children.filter((child) => !isHoisted(child)).forEach(add);
  addInFlow(node.children);
  for (const child of node.positioned) if (node.parent || child.style.position !== 'fixed') add(child);
  return area;
}

/** A scroll container's padding follows its in-flow content, where that was laid out. */
function paddedFlowBounds(node: SceneBox): Rect | undefined {
  let bounds: Rect | undefined;
  const origin = { x: node.rect.x - node.scroll.x, y: node.rect.y - node.scroll.y };
  for (const child of node.fragment.children) {
    const { fragment } = child;
    if (fragment.kind === 'placeholder') continue;
    const box = moveRect(inFlowBoxOf(child), origin.x, origin.y);
    bounds = union(bounds, fragment.kind === 'box' ? outsetRect(box, fragment.margin) : box);
  }
  return bounds && outsetRect(bounds, node.fragment.padding);
}

function isHoisted(node: SceneNode): boolean {
  return node.kind === 'box' && isPositionedOutOfFlow(node.fragment.box);
}

/** `known`, with the scroll containers that overflow in this scene. It is the same map where there is nothing to add. */
export function findOverflowing(scene: Scene, known: Overflowing): Overflowing {
  let found: Map<Element, OverflowAxes> | undefined;
  for (const node of boxesIn(scene.root)) {
    const { box } = node.fragment;
    const element = (!node.parent || isScrollContainer(box)) && scrollOwnerOf(box, !node.parent, scene.styles.document);
    if (!element) continue;
    const [port, area] = [scrollportOf(node), scrollableOverflow(node, scene.host.settings.compat)];
    const before = known.get(element) ?? { x: false, y: false };
    const x = before.x || Math.round(area.width) > Math.round(port.width);
    const y = before.y || Math.round(area.height) > Math.round(port.height);
    if (x !== before.x || y !== before.y) (found ??= new Map(known)).set(element, { x, y });
  }
  return found ?? known;
}
