import { blockSizeOf, blockSum, toLogicalEdges, type FlowMode } from '../../geometry/logical.ts';
import type { FontMetrics } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { describeFont, lineHeightOf, usedFontSize } from '../../style/font.ts';
import { controlOf, isBlockContainer, isScrollContainer, type Box } from '../box.ts';
import { controlBaseline } from '../controls/layout.ts';
import { toLayoutUnit, usedLength } from '../edges.ts';
import type { BoxFragment } from '../fragment.ts';
import type { InlineBox } from './items.ts';
import type { InlineNode, LineNode } from './line-tree.ts';

/** How far something reaches over and under its baseline. */
interface LayoutBounds {
  ascent: number;
  descent: number;
}

/** What all the lines of a container share. */
export interface LineSetting {
  /** Line-relative. */
  readonly mode: FlowMode;
  readonly isCentral: boolean;
  /** Quirks §3.3: boxes without text of their own add no height. */
  readonly isQuirky: boolean;
  atomicFragment(box: Box): BoxFragment;
  readonly host: Host;
}

const nearestUnit = (px: number): number => toLayoutUnit(Math.round(px * 64) / 64);

/** The content area of a font, about the dominant baseline. */
export function contentBounds({ ascent, descent }: FontMetrics, isCentral: boolean): LayoutBounds {
  const half = Math.floor((ascent + descent) / 2);
  return isCentral ? { ascent: ascent + descent - half, descent: half } : { ascent, descent };
}

function usedLineHeight(style: ComputedStyle, metrics: FontMetrics): number {
  const { lineHeight } = style;
  if (typeof lineHeight === 'object') return toLayoutUnit(nearestUnit(usedFontSize(style)) * lineHeight.factor);
  return nearestUnit(lineHeightOf(style, metrics));
}

/** CSS 2 §10.8.1. The half above is a whole number of pixels, which keeps baselines on the pixel grid. */
function withLeading(style: ComputedStyle, metrics: FontMetrics, isCentral: boolean): LayoutBounds {
  const lineHeight = usedLineHeight(style, metrics);
  const content = contentBounds(metrics, isCentral);
  const ascent = content.ascent + Math.floor(toLayoutUnit((lineHeight - content.ascent - content.descent) / 2));
  return { ascent, descent: lineHeight - ascent };
}

function unite(bounds: LayoutBounds, other: LayoutBounds, shift: number = 0): void {
  bounds.ascent = Math.max(bounds.ascent, other.ascent - shift);
  bounds.descent = Math.max(bounds.descent, other.descent + shift);
}

const isNothing = (bounds: LayoutBounds): boolean => bounds.ascent === -Infinity;

/** From the block-start border edge. An inline block has that of its last line, unless it scrolls (CSS 2 §10.8.1). */
function naturalBaseline(fragment: BoxFragment): number | undefined {
  const { box, firstBaseline, lastBaseline } = fragment;
  if (controlOf(box)) return controlBaseline(fragment);
  if (box.style.baselineSource === 'first') return firstBaseline;
  if (box.style.baselineSource === 'last') return lastBaseline;
  if (!isBlockContainer(box)) return firstBaseline;
  return isScrollContainer(box) ? undefined : lastBaseline;
}

/** The margin box of an atomic inline. One without a baseline stands on its margin edge. */
export function atomicBounds(
  fragment: BoxFragment,
  container: ComputedStyle,
  { mode, isCentral }: LineSetting,
): LayoutBounds {
  const margin = toLogicalEdges(fragment.margin, mode);
  const size = blockSizeOf(fragment, mode);
  const outerSize = size + blockSum(margin);
  const natural = fragment.box.style.writingMode === container.writingMode ? naturalBaseline(fragment) : undefined;
  let ascent = isCentral ? outerSize - toLayoutUnit(outerSize / 2) : outerSize;
  if (natural !== undefined) {
    ascent = margin.blockStart + (container.writingMode === 'vertical-lr' ? size - natural : natural);
  }
  return { ascent, descent: outerSize - ascent };
}

/** A subtree that is aligned with the line box, and so has to wait for the rest of the line. */
interface Pending {
  readonly node: LineNode;
  readonly bounds: LayoutBounds;
  readonly edge: 'top' | 'bottom';
}

/** CSS 2 §10.8: sets the baseline of each node, and gives the bounds of the line box about the root's. */
export function alignVertically(root: InlineNode, setting: LineSetting, rootBaseline?: number): LayoutBounds {
  const pending: Pending[] = [];
  const content = measureBox(root, setting, pending);
  const base = isNothing(content) ? { ascent: 0, descent: 0 } : content;
  const line = { ...base };
  for (const { bounds, edge } of pending) {
    const height = bounds.ascent + bounds.descent;
    if (height <= line.ascent + line.descent) continue;
    line.ascent = edge === 'top' ? base.ascent : height - base.descent;
    line.descent = height - line.ascent;
  }
  const fixed = pending.length > 0 ? new Map<LineNode, number>() : undefined;
  for (const { node, bounds, edge } of pending) {
    fixed!.set(node, edge === 'top' ? bounds.ascent : line.ascent + line.descent - bounds.descent);
  }
  settleBaselines(root, rootBaseline ?? line.ascent, fixed);
  return line;
}

/** Until now each `baseline` has been a shift from the parent's. */
function settleBaselines(node: LineNode, parentBaseline: number, fixed: Map<LineNode, number> | undefined): void {
  node.baseline = fixed?.get(node) ?? parentBaseline + node.baseline;
  if (!node.leaf) for (const child of node.children) settleBaselines(child, node.baseline, fixed);
}

function measureBox(node: InlineNode, setting: LineSetting, pending: Pending[]): LayoutBounds {
  const { inline, edges } = node;
  const { style } = inline;
  const bounds = { ascent: -Infinity, descent: -Infinity };
  let hasStrut =
    !setting.isQuirky ||
    style.display === 'list-item' ||
    edges.border.inlineStart + edges.border.inlineEnd + edges.padding.inlineStart + edges.padding.inlineEnd > 0;

  for (const child of node.children) {
    const { leaf } = child;
    if (leaf?.run) {
      hasStrut = true;
      // Fallback fonts count only where the line height is left to the fonts.
      const { face } = leaf.run;
      if (face !== inline.font.primary && style.lineHeight === 'normal') {
        unite(bounds, withLeading(style, face.metrics, setting.isCentral));
      }
    } else if (leaf?.item.kind === 'break') hasStrut ||= isNothing(bounds);
    else if (!leaf || leaf.item.kind === 'atomic') {
      const childStyle = leaf ? leaf.item.node.style : child.inline.style;
      const own = leaf
        ? atomicBounds(setting.atomicFragment(leaf.item.node as Box), style, setting)
        : measureBox(child, setting, pending);
      const edge = childStyle.verticalAlign;
      if (isNothing(own)) child.baseline = baselineShift(childStyle, { ascent: 0, descent: 0 }, inline, setting);
      else if (edge === 'top' || edge === 'bottom') pending.push({ node: child, bounds: own, edge });
      else unite(bounds, own, (child.baseline = baselineShift(childStyle, own, inline, setting)));
    }
  }
  if (hasStrut) unite(bounds, withLeading(style, inline.font.metrics, setting.isCentral));
  return bounds;
}

/** How far `vertical-align` lowers a box's baseline from its parent's. */
function baselineShift(style: ComputedStyle, own: LayoutBounds, parent: InlineBox, setting: LineSetting): number {
  const { verticalAlign } = style;
  const { metrics } = parent.font;
  switch (verticalAlign) {
    case 'baseline':
    case 'top':
    case 'bottom':
      return 0;
    case 'sub':
      return toLayoutUnit(nearestUnit(parent.style.fontSize) / 5) + 1;
    case 'super':
      return -toLayoutUnit(nearestUnit(parent.style.fontSize) / 3) - 1;
    case 'text-top':
      return own.ascent - contentBounds(metrics, setting.isCentral).ascent;
    case 'text-bottom':
      return contentBounds(metrics, setting.isCentral).descent - own.descent;
    case 'middle': {
      // Chromium adds half the x-height to a central baseline too, which is in the middle already.
      const isMiddle = setting.isCentral && setting.host.settings.compat !== 'browser';
      return toLayoutUnit((own.ascent - own.descent) / 2) - (isMiddle ? 0 : nearestUnit(metrics.xHeight / 2));
    }
    case '-webkit-baseline-middle':
      return toLayoutUnit((own.ascent - own.descent) / 2);
    default:
      return -usedLength(
        verticalAlign,
        typeof verticalAlign === 'number' ? 0 : usedLineHeight(style, setting.host.font(describeFont(style)).metrics),
      );
  }
}
