import { insetRect, moveRect, type Point, type Rect } from '../geometry/rect.ts';
import { isScrollContainer } from '../layout/box.ts';
import { usedLength } from '../layout/edges.ts';
import type { BoxFragment } from '../layout/fragment.ts';
import { contentBoxOf, type SceneBox } from './scene.ts';

/** CSS Positioned Layout §3.4: where a sticky box goes to stay in view without leaving its containing block. */
export function stickyCorner(corner: Point, fragment: BoxFragment, parent: SceneBox): Point {
  const { style } = fragment.box;
  const view = stickyView(parent);
  const block = containingBlockOf(parent);
  // A scroll container's content reaches as far as it scrolls.
  const room = isScrollContainer(block.fragment.box) ? undefined : insetRect(contentBoxOf(block), fragment.margin);

  const along = (axis: 'x' | 'y', size: 'width' | 'height', near: 'left' | 'top', far: 'right' | 'bottom'): number => {
    const [nearInset, farInset] = [style[near], style[far]];
    const [lowest, highest] = room ? [room[axis], room[axis] + room[size] - fragment[size]] : [-Infinity, Infinity];
    let start = corner[axis];
    if (farInset !== 'auto') {
      const wanted = view[axis] + view[size] - usedLength(farInset, view[size]) - fragment[size];
      start = Math.min(start, Math.max(wanted, lowest));
    }
    if (nearInset === 'auto') return start;
    return Math.max(start, Math.min(view[axis] + usedLength(nearInset, view[size]), highest));
  };
  return { x: along('x', 'width', 'left', 'right'), y: along('y', 'height', 'top', 'bottom') };
}

/** The nearest scrollport, less its padding, in the space of `node`. Transforms on the way play no part. */
function stickyView(node: SceneBox): Rect {
  if (!node.containingBlock || isScrollContainer(node.fragment.box)) return contentBoxOf(node);
  return moveRect(
    stickyView(node.containingBlock),
    node.rect.x - node.layoutCorner.x,
    node.rect.y - node.layoutCorner.y,
  );
}

/** Inline boxes, anonymous boxes, rows and row groups contain nothing: a sticky cell moves within its table. */
function containingBlockOf(node: SceneBox): SceneBox {
  const { kind, element } = node.fragment.box;
  const isSkipped = kind === 'inline' || !element || (kind === 'table-part' && node.style.display !== 'table-cell');
  return isSkipped && node.parent?.space === node.space ? containingBlockOf(node.parent) : node;
}
