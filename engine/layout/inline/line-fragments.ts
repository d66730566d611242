import {
  blockSizeOf,
  inlineSizeOf,
  toLogicalEdges,
  toPhysicalEdges,
  toPhysicalRect,
  toPhysicalSize,
} from '../../geometry/logical.ts';
import { NO_EDGES, type Size } from '../../geometry/rect.ts';
import { trimmed } from '../../host/cache.ts';
import type { Box, TextBox } from '../box.ts';
import type { Frame, LogicalChild } from '../formatting-context.ts';
import type { BoxFragment, Fragment, LineFragment, Placed, TextFragment } from '../fragment.ts';
import { place, placeholderIn } from '../placement.ts';
import { relativeOffsetOf } from '../positioned/relative.ts';
import { withDirection } from './bidi.ts';
import { NO_INLINE_EDGES, type InlineEdges } from './edges.ts';
import type { Leaf } from './leaves.ts';
import type { InlineNode, LeafNode } from './line-tree.ts';
import { atomicBounds, contentBounds, type LineSetting } from './vertical-align.ts';

/** A line box that has found its place. */
export interface LineBox {
  readonly root: InlineNode;
  /** Of its content, from the line-left edge of the container's content box. */
  readonly left: number;
  readonly blockOffset: number;
  readonly blockSize: number;
  /** CSS 2 §9.4.2: it holds nothing that takes room, and neither do its boxes. */
  readonly isPhantom: boolean;
  /** The block-level absolute boxes that come after some of its content, and so would start below it. */
  readonly below: ReadonlySet<Leaf> | undefined;
}

/** A fragment at a line-relative offset from the line box. */
interface Positioned {
  readonly fragment: Fragment;
  readonly x: number;
  readonly y: number;
}

const NONE: readonly never[] = [];

/** Turns the nodes of finished lines into physical fragments. */
export class FragmentBuilder {
  constructor(
    private readonly frame: Frame,
    private readonly setting: LineSetting,
    private readonly floats: ReadonlyMap<Box, LogicalChild>,
    private readonly hasBidi: boolean,
  ) {}

  build(line: LineBox): LogicalChild {
    const { root, left, blockOffset, blockSize } = line;
    const size = toPhysicalSize(Math.max(0, root.size), blockSize, this.setting.mode);
    const children = this.childrenOf(root, line, 0, 0, size);
    const fragment: LineFragment = { kind: 'line', width: size.width, height: size.height, children };
    return { fragment, inlineOffset: this.flip(left, Math.max(0, root.size)), blockOffset };
  }

  /** Between an offset from the container's line-left edge and one from its start edge. */
  private flip(offset: number, size: number): number {
    return this.frame.mode.direction === 'ltr' ? offset : this.frame.inlineSize - offset - size;
  }

  private childrenOf(node: InlineNode, line: LineBox, originX: number, originY: number, parentSize: Size): Placed[] {
    const { frame } = this;
    const { mode } = this.setting;
    const children: Placed[] = [];
    for (const child of node.children) {
      const positioned = child.leaf ? this.leafFragment(child, line) : this.boxFragment(child, line);
      if (!positioned) continue;
      const { fragment } = positioned;
      const inlineOffset = positioned.x - originX;
      const blockOffset = positioned.y - originY;
      const { x, y } = mode.isHorizontal
        ? { x: inlineOffset, y: blockOffset }
        : toPhysicalRect(
            { inlineOffset, blockOffset, inlineSize: fragment.height, blockSize: fragment.width },
            mode,
            parentSize,
          );
      const offset =
        fragment.kind === 'box'
          ? relativeOffsetOf(fragment.box.style, frame.mode, frame.inlineSize, frame.definiteBlockSize)
          : undefined;
      children.push(place(fragment, x, y, offset));
    }
    return trimmed(children);
  }

  /** The content area comes from the font alone; borders and padding lie around it and do not move the line (CSS 2 §10.6.1). */
  private boxFragment(node: InlineNode, line: LineBox): Positioned {
    const { inline, edges, x } = node;
    const { ascent, descent } = line.isPhantom
      ? { ascent: 0, descent: 0 }
      : contentBounds(inline.font.metrics, this.setting.isCentral);
    const over = ascent + edges.border.blockStart + edges.padding.blockStart;
    const under = descent + edges.border.blockEnd + edges.padding.blockEnd;
    const y = node.baseline - over;
    const size = toPhysicalSize(Math.max(0, node.size), over + under, this.setting.mode);
    return { fragment: this.inlineFragment(inline.box, size, edges, this.childrenOf(node, line, x, y, size)), x, y };
  }

  private inlineFragment(
    box: Box,
    { width, height }: Size,
    edges: InlineEdges,
    children: readonly Placed[],
  ): BoxFragment {
    const { mode } = this.setting;
    const isPlain = edges === NO_INLINE_EDGES;
    return {
      kind: 'box',
      box,
      width,
      height,
      margin: isPlain ? NO_EDGES : toPhysicalEdges(edges.margin, mode),
      border: isPlain ? NO_EDGES : toPhysicalEdges(edges.border, mode),
      padding: isPlain ? NO_EDGES : toPhysicalEdges(edges.padding, mode),
      gutters: NO_EDGES,
      children,
      positioned: NONE,
      hoisted: NONE,
      autoBlockSize: mode.isHorizontal ? height : width,
      firstBaseline: undefined,
      lastBaseline: undefined,
      flow: undefined,
      table: undefined,
      grid: undefined,
    };
  }

  private leafFragment({ leaf, x, baseline }: LeafNode, line: LineBox): Positioned | undefined {
    const { mode, isCentral } = this.setting;
    const { kind, node } = leaf.item;
    const { ascent, descent } = contentBounds(leaf.owner.font.metrics, isCentral);
    const y = baseline - ascent;
    if (node.kind === 'text') {
      const shift = baseline - line.root.baseline;
      return leaf.run && { fragment: this.textFragment(leaf, node, ascent + descent, y, shift), x, y };
    }
    if (kind === 'break') {
      const size = toPhysicalSize(0, ascent + descent, mode);
      return { fragment: this.inlineFragment(node, size, NO_INLINE_EDGES, NONE), x, y };
    }
    if (kind === 'float') {
      // A line with annotations is built once for their size, before the floats that go below it have a place.
      const placed = this.floats.get(node);
      return placed && this.fromContainer(placed, line);
    }
    if (kind === 'absolute') {
      // CSS 2 §10.3.7: a box that would have been a block starts at the container's edge.
      const inlineOffset = node.style.wasInlineLevel ? this.flip(line.left + x, 0) : 0;
      const blockOffset = line.blockOffset + (line.below?.has(leaf) ? line.blockSize : 0);
      return this.fromContainer(placeholderIn(node, this.frame.mode, { inlineOffset, blockOffset }), line);
    }
    if (kind !== 'atomic') return undefined;
    const fragment = this.setting.atomicFragment(node);
    const margin = toLogicalEdges(fragment.margin, mode);
    const bounds = atomicBounds(fragment, leaf.owner.style, this.setting);
    return { fragment, x: x + margin.inlineStart, y: baseline - bounds.ascent + margin.blockStart };
  }

  private fromContainer({ fragment, inlineOffset, blockOffset }: LogicalChild, line: LineBox): Positioned {
    const { mode } = this.frame;
    const y = blockOffset - line.blockOffset;
    return {
      fragment,
      x: this.flip(inlineOffset, inlineSizeOf(fragment, mode)) - line.left,
      y: mode.writingMode === 'vertical-lr' ? line.blockSize - y - blockSizeOf(fragment, mode) : y,
    };
  }

  private textFragment(
    leaf: Leaf,
    box: TextBox,
    blockSize: number,
    lineOffset: number,
    baselineShift: number,
  ): TextFragment {
    const { face, isUpright, context } = leaf.run!;
    const { width, height } = toPhysicalSize(Math.max(0, leaf.size), blockSize, this.setting.mode);
    const run = {
      text:
        this.hasBidi && leaf.text !== '' && !isUpright && !context ? withDirection(leaf.text, leaf.level) : leaf.text,
      face,
      width: leaf.size,
      direction: leaf.level % 2 === 0 ? 'ltr' : 'rtl',
      letterSpacing: box.style.letterSpacing + leaf.letterExpansion,
      wordSpacing: box.style.wordSpacing + leaf.wordExpansion,
      context,
    } as const;
    return {
      kind: 'text',
      box,
      run,
      width,
      height,
      baseline: leaf.owner.font.metrics.ascent,
      baselineShift,
      lineOffset,
      isUpright,
    };
  }
}
