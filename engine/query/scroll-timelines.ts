import type { TimelineMeasurer } from '../animation/scroll-driven/attach.ts';
import { namedTimeline } from '../animation/scroll-driven/names.ts';
import type { ProgressTimeline } from '../animation/scroll-driven/ranges.ts';
import type { Element } from '../dom/nodes.ts';
import { flowMode } from '../geometry/logical.ts';
import type { Point } from '../geometry/rect.ts';
import { clamp } from '../geometry/scalar.ts';
import { isScrollContainer } from '../layout/box.ts';
import { scrollRange } from '../scene/overflow.ts';
import { scrollportOf, type Scene, type SceneBox } from '../scene/scene.ts';
import type { AnonymousTimeline } from '../style/values/timelines.ts';
import { resolveLength, type LengthPercentage } from '../syntax/length.ts';
import { boxOfTarget, enclosingBoxOf } from './boxes.ts';

/** Measures the timelines of a page. Its scene is not scrolled, so that sticky boxes are in their places. */
export function timelineMeasurer(scene: Scene, offsets: ReadonlyMap<Element, Point>): TimelineMeasurer {
  return (target, wanted) => {
    const found =
      typeof wanted === 'string'
        ? namedTimeline(wanted, target, scene.styles, scene.memo)
        : { owner: target, timeline: wanted };
    if (found === 'none') return found;
    if (!found) return undefined;
    const { owner, timeline } = found;
    const box = owner.pseudo ? boxOfTarget(owner, scene) : enclosingBoxOf(owner.element, scene);
    const scroller = box && scrollerOf(box, timeline, scene);
    return scroller && measure(box, scroller, timeline, scene, offsets);
  };
}

function scrollerOf(box: SceneBox, timeline: AnonymousTimeline, scene: Scene): SceneBox | undefined {
  const which = timeline.kind === 'scroll' ? timeline.scroller : 'nearest';
  if (which === 'root' || box.parent === scene.root) return scene.root;
  if (which === 'self') return isScrollContainer(box.fragment.box) ? box : undefined;
  let above = box.containingBlock;
  while (above?.containingBlock && !isScrollContainer(above.fragment.box)) above = above.containingBlock;
  return above;
}

/** Where layout put a box, in the space of one of its containing blocks. Transforms play no part. */
function layoutCornerIn(box: SceneBox, ancestor: SceneBox): Point {
  let { x, y } = box.layoutCorner;
  for (let block = box.containingBlock; block && block !== ancestor; block = block.containingBlock) {
    x += block.layoutCorner.x - block.rect.x;
    y += block.layoutCorner.y - block.rect.y;
  }
  return { x, y };
}

const ALONG = {
  x: { size: 'width', paddings: ['scrollPaddingLeft', 'scrollPaddingRight'] },
  y: { size: 'height', paddings: ['scrollPaddingTop', 'scrollPaddingBottom'] },
} as const;

function measure(
  box: SceneBox,
  scroller: SceneBox,
  timeline: AnonymousTimeline,
  scene: Scene,
  offsets: ReadonlyMap<Element, Point>,
): ProgressTimeline | undefined {
  const { root } = scene.styles.document;
  const element = scroller === scene.root ? root : scroller.element!;
  const mode = flowMode(scroller.style);
  const axis = timeline.axis === 'x' || timeline.axis === (mode.isHorizontal ? 'inline' : 'block') ? 'x' : 'y';
  const { size, paddings } = ALONG[axis];
  const { min, max } = scene.memo.remember(scrollRange, scroller, () =>
    scrollRange(scroller, scene.host.settings.compat),
  );
  const limit = Math.round(max[axis] - min[axis]);
  const position = Math.abs(clamp(offsets.get(element)?.[axis] ?? 0, min[axis], max[axis]));
  if (timeline.kind === 'scroll') return limit > 0 ? { position, limit } : undefined;

  const port = scrollportOf(scroller);
  const isReversed = [mode.inlineStart, mode.blockStart].includes(axis === 'x' ? 'right' : 'bottom');
  const fromNearSide = layoutCornerIn(box, scroller)[axis] - port[axis];
  const start = isReversed ? port[size] - fromNearSide - box.rect[size] : fromNearSide;
  const insetAt = (inset: LengthPercentage | 'auto', side: number): number => {
    const length = inset === 'auto' ? scene.styles.of(element)[paddings[isReversed ? 1 - side : side]!] : inset;
    return length === 'auto' ? 0 : resolveLength(length, port[size]);
  };
  const { x: before, y: after } = timeline.inset;
  return {
    position,
    limit,
    view: { subject: [start, start + box.rect[size]], port: [insetAt(before, 0), port[size] - insetAt(after, 1)] },
  };
}
