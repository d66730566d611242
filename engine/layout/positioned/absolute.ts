import { flowMode, OPPOSITE, type FlowMode } from '../../geometry/logical.ts';
import type { Rect, Side, Size } from '../../geometry/rect.ts';
import { clamp } from '../../geometry/scalar.ts';
import type { Alignment } from '../../style/properties/alignment.ts';
import { ALIGNMENT_FRACTIONS, alignmentEdge } from '../alignment/align.ts';
import { axisOf, fromSide, isStartSide } from '../alignment/axis.ts';
import { computedMargins, toLayoutUnit, usedLength } from '../edges.ts';
import type { LayoutContext } from '../formatting-context.ts';
import type { BoxFragment, Hoisted, Placed } from '../fragment.ts';
import { place } from '../placement.ts';
import { createSpace } from '../space.ts';

/** The inset-modified containing block (CSS Positioned Layout §4.1) along a physical axis, from its top or left. */
interface InsetAxis {
  readonly near: 'left' | 'top';
  /** Of the containing block itself. */
  readonly length: number;
  readonly offset: number;
  readonly size: number;
  /** How much of the free space goes before the box. */
  readonly fraction: number;
  /** Set where neither inset is `auto`. */
  readonly alignment: Alignment | undefined;
  /** Set where a box that overflows its static position goes to the start instead. */
  readonly isSafe?: boolean;
}

/** A box's default anchor, and the containing block that it has without `position-area`. */
interface Anchored {
  readonly anchor: Rect;
  readonly bounds: Rect;
}

/** The same along one axis, from the top or left of its containing block. */
interface AnchoredAxis {
  readonly center: number;
  readonly start: number;
  readonly end: number;
}

export interface AbsoluteLayout {
  readonly placed: Placed<BoxFragment>;
  /** The size of the inset-modified containing block, and whether the margin box fits in it. */
  readonly room: Size;
  readonly fits: boolean;
}

/** The property that aligns an absolute box along the axis of a side. */
export function alignmentKey(side: Side, mode: FlowMode): 'justifySelf' | 'alignSelf' {
  return axisOf(side, mode) === 'inline' ? 'justifySelf' : 'alignSelf';
}

/** With both insets `auto`, the box grows away from its static position as far as the containing block goes. */
function staticAxis(near: InsetAxis['near'], hoisted: Hoisted, block: Rect): InsetAxis {
  const { placeholder } = hoisted;
  const { mode } = placeholder;
  const edge = placeholder.alignment[axisOf(near, mode)];
  const fraction = fromSide(ALIGNMENT_FRACTIONS[edge], near, mode);
  const length = near === 'left' ? block.width : block.height;
  const point = toLayoutUnit(
    near === 'left'
      ? hoisted.x - block.x + fraction * placeholder.width
      : hoisted.y - block.y + fraction * placeholder.height,
  );
  const toOneSide = fraction === 0 ? length - point : point;
  const size = edge === 'center' ? 2 * Math.min(point, length - point) : toOneSide;
  const isSafe = placeholder.box.style[alignmentKey(near, mode)].modifier === 'safe';
  return { near, length, offset: point - fraction * size, size, fraction, alignment: undefined, isSafe };
}

function resolveAxis(near: InsetAxis['near'], hoisted: Hoisted, block: Rect, mode: FlowMode): InsetAxis {
  const { style } = hoisted.placeholder.box;
  const before = style[near];
  const after = style[OPPOSITE[near]];
  if (before === 'auto' && after === 'auto') return staticAxis(near, hoisted, block);
  const length = near === 'left' ? block.width : block.height;
  const offset = before === 'auto' ? 0 : usedLength(before, length);
  const size = length - offset - (after === 'auto' ? 0 : usedLength(after, length));
  if (before === 'auto' || after === 'auto') {
    return { near, length, offset, size, fraction: before === 'auto' ? 1 : 0, alignment: undefined };
  }
  const alignment = style[alignmentKey(near, mode)];
  const edge = alignmentEdge(alignment.keyword, { mode, axis: axisOf(near, mode) }, style);
  // Where the insets cross, the one at the end gives way.
  const shift = size < 0 && !isStartSide(near, mode) ? size : 0;
  const fraction = fromSide(ALIGNMENT_FRACTIONS[edge], near, mode);
  return { near, length, offset: offset + shift, size: Math.max(0, size), fraction, alignment };
}

export function isNormal({ keyword }: Alignment): boolean {
  return keyword === 'auto' || keyword === 'normal';
}

/** CSS Positioned Layout §4.2 and §4.3: the offset of the border box, from auto margins or else from alignment. */
function offsetAlong(
  axis: InsetAxis,
  fragment: BoxFragment,
  mode: FlowMode,
  anchored: AnchoredAxis | undefined,
): number {
  const { near, offset, alignment } = axis;
  const far = OPPOSITE[near];
  const { margin } = fragment;
  const outerSize = (near === 'left' ? fragment.width : fragment.height) + margin[near] + margin[far];
  const free = axis.size - outerSize;
  const at = (fraction: number): number => offset + toLayoutUnit(free * fraction);
  const start = fromSide(0, near, mode);
  if (!alignment) return at(axis.isSafe && free < 0 ? start : axis.fraction) + margin[near];

  const margins = computedMargins(fragment.box.style);
  if (margins[near] === 'auto' && margins[far] === 'auto') {
    return at(free < 0 && axisOf(near, mode) === 'inline' ? start : 0.5);
  }
  if (margins[near] === 'auto' || margins[far] === 'auto') return at(margins[near] === 'auto' ? 1 : 0) + margin[near];
  const isOnAnchor = anchored !== undefined && alignment.keyword === 'anchor-center';
  const wanted = isOnAnchor ? toLayoutUnit(anchored.center - outerSize / 2) : at(axis.fraction);
  if (alignment.modifier === 'unsafe' || isNormal(alignment)) return wanted + margin[near];
  if (free >= 0) return clamp(wanted, offset, offset + free) + margin[near];
  if (alignment.modifier === 'safe') return at(start) + margin[near];

  // CSS Box Alignment §4.4.1.2: by default, a box that overflows is kept inside the containing block if it can be.
  const low = Math.min(anchored?.start ?? 0, offset);
  const high = Math.max(anchored?.end ?? axis.length, offset + axis.size) - outerSize;
  return (high < low && start === 1 ? high : clamp(wanted, low, high)) + margin[near];
}

/** CSS Positioned Layout §4: sizes and places a box in its containing block, whose flow mode is `mode`. */
export function layoutAbsolute(
  hoisted: Hoisted,
  block: Rect,
  mode: FlowMode,
  context: LayoutContext,
  anchored?: Anchored,
): AbsoluteLayout {
  const { box } = hoisted.placeholder;
  const x = resolveAxis('left', hoisted, block, mode);
  const y = resolveAxis('top', hoisted, block, mode);
  const own = flowMode(box.style);
  const [inlineAxis, blockAxis] = own.isHorizontal ? [x, y] : [y, x];
  const stretches = ({ alignment }: InsetAxis): boolean =>
    alignment !== undefined &&
    (alignment.keyword === 'stretch' || (isNormal(alignment) && box.kind !== 'replaced' && box.kind !== 'table'));
  const space = createSpace(own, inlineAxis.length, blockAxis.length, {
    // CSS Tables §3.7: negative insets give a table no more room than its containing block.
    availableInline: clamp(inlineAxis.size, 0, box.kind === 'table' ? inlineAxis.length : Infinity),
    availableBlock: Math.max(0, blockAxis.size),
    percentEdges: mode.isHorizontal ? block.width : block.height,
    stretchInline: stretches(inlineAxis),
    stretchBlock: stretches(blockAxis),
  });
  const fragment = context.layout(box, space);
  const positionAlong = (axis: InsetAxis, key: 'x' | 'y', size: keyof Size): number => {
    const along = anchored && {
      center: anchored.anchor[key] + anchored.anchor[size] / 2 - block[key],
      start: anchored.bounds[key] - block[key],
      end: anchored.bounds[key] + anchored.bounds[size] - block[key],
    };
    return block[key] + offsetAlong(axis, fragment, mode, along);
  };
  const { top, right, bottom, left } = fragment.margin;
  return {
    placed: place(fragment, positionAlong(x, 'x', 'width'), positionAlong(y, 'y', 'height')),
    room: { width: x.size, height: y.size },
    fits: fragment.width + left + right <= x.size && fragment.height + top + bottom <= y.size,
  };
}
