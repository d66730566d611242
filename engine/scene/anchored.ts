import { moveRect, ORIGIN, type Point, type Rect } from '../geometry/rect.ts';
import type { Box } from '../layout/box.ts';
import type { BoxFragment } from '../layout/fragment.ts';

function touches(a: Rect, b: Rect): boolean {
  const overlaps = (from: number, size: number, start: number, length: number): boolean =>
    size === 0 ? from >= start && from <= start + length : from < start + length && from + size > start;
  return overlaps(a.x, a.width, b.x, b.width) && overlaps(a.y, a.height, b.y, b.height);
}

/**
 * CSS Anchor Positioning: layout knows nothing of scrolling, so here a box is moved along with its default anchor, and
 * hidden by `position-visibility`. `viewportScroll` is given for a box that is fixed to the viewport.
 */
export function followAnchor<Origin extends Point>(
  origin: Origin,
  { anchoring, box }: BoxFragment,
  scrollOf: (box: Box) => Point,
  viewportScroll: Point | undefined,
): Origin & { isHidden: boolean } {
  const { anchor, followsX, followsY } = anchoring!;
  let { x, y } = ORIGIN;
  let isAnchorVisible = anchor?.isVisible ?? true;
  for (const clipper of anchor?.clippers ?? []) {
    const scroll = scrollOf(clipper.box);
    [x, y] = [x - scroll.x, y - scroll.y];
    isAnchorVisible &&= touches(moveRect(anchor!.rect, x, y), clipper.port);
  }
  if (viewportScroll && anchor && !anchor.isFixed) [x, y] = [x - viewportScroll.x, y - viewportScroll.y];
  const isHidden =
    anchoring!.isHidden || (!isAnchorVisible && box.style.positionVisibility.includes('anchors-visible'));
  return {
    ...origin,
    x: origin.x + (followsX ? x : 0),
    y: origin.y + (followsY ? y : 0),
    isHidden,
  };
}
