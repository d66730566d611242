import { inlineSizeOf, type FlowMode } from '../geometry/logical.ts';
import { moveRect, ORIGIN, type Edges, type Point, type Rect, type Size } from '../geometry/rect.ts';
import type { TextRun } from '../host/fonts.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import type { Fallback } from '../style/properties/anchors.ts';
import type { PerAxis } from './alignment/axis.ts';
import type { Anchor } from './anchors/anchors.ts';
import type { FlowOutput } from './block/flow.ts';
import type { Box, TextBox } from './box.ts';
import type { UsedTracks } from './grid/tracks.ts';
import type { TableDetail } from './table/model.ts';

/** A fragment with its offset from the top left of its parent's border box. Fragments do not know where they are. */
export interface Placed<F extends Fragment = Fragment> extends Point {
  readonly fragment: F;
  /** How much of the offset comes from `position: relative`. */
  readonly relativeOffset: Point | undefined;
}

/** The read-only result of laying out a box, in physical coordinates. Its size is that of the border box. */
export interface BoxFragment extends Size {
  readonly kind: 'box';
  readonly box: Box;
  /** Auto margins are 0. */
  readonly margin: Edges;
  readonly border: Edges;
  readonly padding: Edges;
  /** The room for classic scrollbars, inside the border. */
  readonly gutters: Edges;
  /** In paint order. */
  readonly children: readonly Placed[];
  /** The out-of-flow descendants whose containing block this is. */
  readonly positioned: readonly Placed<BoxFragment>[];
  /** The out-of-flow descendants that are on their way up to their containing block. */
  readonly hoisted: readonly Hoisted[];
  /** The block size of the border box had `height` been `auto`, with no minimum or maximum. */
  readonly autoBlockSize: number;
  /** From the block-start border edge, in the box's own writing mode. */
  readonly firstBaseline: number | undefined;
  readonly lastBaseline: number | undefined;
  readonly flow: FlowOutput | undefined;
  readonly table: TableDetail | undefined;
  readonly grid: PerAxis<UsedTracks> | undefined;
  readonly anchoring?: Anchoring;
}

/** How an anchor-positioned box was placed. */
export interface Anchoring {
  /** Its default anchor. */
  readonly anchor: Anchor | undefined;
  /** Along which axes it scrolls with that anchor. */
  readonly followsX: boolean;
  readonly followsY: boolean;
  readonly fallback: Fallback | undefined;
  /** Its style under that fallback, with plain lengths for its anchor functions. */
  readonly style: ComputedStyle;
  /** Where `position-area` has chosen its containing block: that, from the corner of its own border box. */
  readonly area: Rect | undefined;
  /** By `position-visibility`, however things are scrolled. */
  readonly isHidden: boolean;
}

export interface LineFragment extends Size {
  readonly kind: 'line';
  readonly children: readonly Placed[];
}

/** One run of text on one line. */
export interface TextFragment extends Size {
  readonly kind: 'text';
  readonly box: TextBox;
  readonly run: TextRun;
  /** From the line-over edge. */
  readonly baseline: number;
  /** How far `vertical-align` has lowered its baseline from that of the line. */
  readonly baselineShift: number;
  /** From the line-over edge of its line box, which is snapped to a pixel before the text is placed in it. */
  readonly lineOffset: number;
  /** In a vertical line, its glyphs stand one below the other instead of lying on their side. */
  readonly isUpright: boolean;
}

export type StaticAlignment = 'start' | 'center' | 'end';

/** Where an absolutely positioned box would have been. It keeps the box's place in paint order. */
export interface Placeholder extends Size {
  readonly kind: 'placeholder';
  readonly box: Box;
  /** The placeholder is the static-position rectangle; the box is aligned in it along the axes of `mode`. */
  readonly mode: FlowMode;
  readonly alignment: PerAxis<StaticAlignment>;
}

export type Fragment = BoxFragment | LineFragment | TextFragment | Placeholder;

/** A placeholder, at its offset in the fragment that lists it. */
export interface Hoisted extends Point {
  readonly placeholder: Placeholder;
  /** Set once it has passed an inline box that is its containing block. */
  readonly inlineContainer: Box | undefined;
}

export function borderBoxOf({ x, y, fragment }: Placed): Rect {
  return { x, y, width: fragment.width, height: fragment.height };
}

/** The same before relative positioning. */
export function inFlowBoxOf(placed: Placed): Rect {
  const { x, y } = placed.relativeOffset ?? ORIGIN;
  return moveRect(borderBoxOf(placed), -x, -y);
}

/** The size of the margin box along the inline axis of `mode`. */
export function outerInlineSize(fragment: BoxFragment, mode: FlowMode): number {
  return inlineSizeOf(fragment, mode) + fragment.margin[mode.inlineStart] + fragment.margin[mode.inlineEnd];
}
