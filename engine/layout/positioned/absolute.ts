import type { FlowMode } from '../../geometry/logical.ts';
import type { Rect } from '../../geometry/rect.ts';
import { usedLength } from '../edges.ts';
import type { LayoutContext } from '../formatting-context.ts';
import type { BoxFragment, Hoisted, Placed } from '../fragment.ts';
import { place } from '../placement.ts';
import { createSpace } from '../space.ts';

/** CSS Positioned Layout §4: sizes and places a box in its containing block. */
export function layoutAbsolute(
  hoisted: Hoisted,
  block: Rect,
  mode: FlowMode,
  context: LayoutContext,
): Placed<BoxFragment> {
  const { box } = hoisted.placeholder;
  const { style } = box;
  const [left, right] = [style.left, style.right].map((v) => (v === 'auto' ? undefined : usedLength(v, block.width)));
  const [top, bottom] = [style.top, style.bottom].map((v) => (v === 'auto' ? undefined : usedLength(v, block.height)));
  const space = createSpace(mode, block.width, block.height, {
    availableInline: block.width - (left ?? 0) - (right ?? 0),
    availableBlock: block.height - (top ?? 0) - (bottom ?? 0),
    stretchInline: left !== undefined && right !== undefined,
    stretchBlock: top !== undefined && bottom !== undefined,
  });
  const fragment = context.layout(box, space);
  const { margin, width, height } = fragment;
  const x =
    left === undefined && right !== undefined
      ? block.x + block.width - right - margin.right - width
      : margin.left + (left === undefined ? hoisted.x : block.x + left);
  const y =
    top === undefined && bottom !== undefined
      ? block.y + block.height - bottom - margin.bottom - height
      : margin.top + (top === undefined ? hoisted.y : block.y + top);
  return place(fragment, x, y);
}
