import type { Element } from '../dom/nodes.ts';
import { flowMode } from '../geometry/logical.ts';
import { flatten, invert } from '../geometry/matrix.ts';
import { mapRect } from '../geometry/projection.ts';
import { intersection, isEmpty, moveRect, type Point, type Side } from '../geometry/rect.ts';
import { isScrollContainer, scrollOwnerOf } from '../layout/box.ts';
import { scrollportOf, type Scene } from '../scene/scene.ts';
import { snapAreaOf, snapportOf } from '../scene/scroll-snap.ts';
import { enclosingBoxOf } from './boxes.ts';
import { boundingClientRect, clientRects } from './client-rects.ts';
import { clampScroll } from './scrolling.ts';

export type ScrollAlignment = 'start' | 'center' | 'end' | 'nearest';

export interface ScrollTarget {
  /** The root element stands for the viewport. */
  readonly element: Element;
  readonly offset: Point;
}

/** How far to scroll along one axis. `start` is the top or the left here. */
function distance(
  alignment: ScrollAlignment,
  start: number,
  size: number,
  portStart: number,
  portSize: number,
): number {
  const toStart = start - portStart;
  const toEnd = toStart + size - portSize;
  if (alignment !== 'nearest') return { start: toStart, center: (toStart + toEnd) / 2, end: toEnd }[alignment];
  // It lies inside the scrollport, or covers it.
  if (toStart * toEnd <= 0) return 0;
  return Math.abs(toStart) < Math.abs(toEnd) ? toStart : toEnd;
}

function physicalAlignment(alignment: ScrollAlignment, start: Side): ScrollAlignment {
  if (start === 'left' || start === 'top' || alignment === 'center' || alignment === 'nearest') return alignment;
  return alignment === 'start' ? 'end' : 'start';
}

/** CSSOM View §6.1: where each scrolling box around an element has to go to show it, from the innermost out. */
export function scrollsIntoView(
  element: Element,
  alignment: { readonly block: ScrollAlignment; readonly inline: ScrollAlignment },
  scene: Scene,
): ScrollTarget[] {
  const { styles } = scene;
  const first = enclosingBoxOf(element, scene);
  if (!first || clientRects(element, scene).length === 0) return [];
  const mode = flowMode(styles.of(element));
  const inline = physicalAlignment(alignment.inline, mode.inlineStart);
  const block = physicalAlignment(alignment.block, mode.blockStart);
  const [across, down] = mode.isHorizontal ? [inline, block] : [block, inline];
  const bounds = boundingClientRect(element, scene);
  // In the viewport's space, as it will be after the scrolls so far.
  let area = snapAreaOf(bounds, styles.of(element));
  const targets: ScrollTarget[] = [];
  for (let inner = first, node; (node = inner.containingBlock); inner = node) {
    const { box } = node.fragment;
    const scroller = (!node.parent || isScrollContainer(box)) && scrollOwnerOf(box, !node.parent, styles.document);
    const inverse = invert(flatten(node.space.ctm));
    if (!scroller || !inverse || (!node.parent && inner.style.position === 'fixed')) continue;
    const port = snapportOf(scrollportOf(node), styles.of(scroller));
    const local = mapRect(inverse, area);
    const wanted = {
      x: node.scroll.x + distance(across, local.x, local.width, port.x, port.width),
      y: node.scroll.y + distance(down, local.y, local.height, port.y, port.height),
    };
    const offset = clampScroll(scroller, wanted, scene);
    targets.push({ element: scroller, offset });
    const moved = moveRect(local, node.scroll.x - offset.x, node.scroll.y - offset.y);
    const shown = intersection(moved, scrollportOf(node));
    area = mapRect(node.space.ctm, isEmpty(shown) ? moved : shown);
  }
  return targets;
}
