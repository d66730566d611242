import { blockSizeOf, type FlowMode } from '../../geometry/logical.ts';
import type { Fragment, TextFragment } from '../fragment.ts';
import { emphasisSize, isEmphasisOver } from './emphasis.ts';
import type { InlineItem } from './items.ts';
import { hasCentralBaseline } from './orientation.ts';

/** Along the block axis, from the block-start edge of a fragment. */
interface Reach {
  readonly start: number;
  readonly end: number;
}

export function isAnnotated({ node }: InlineItem): boolean {
  return node.kind === 'ruby' || node.style.textEmphasisStyle !== '';
}

/** In `vertical-lr`, the over side of a line is its block-end side. */
export function isFlipped({ writingMode }: FlowMode): boolean {
  return writingMode === 'vertical-lr';
}

function textReach({ box: { style }, run, baseline }: TextFragment, size: number, mode: FlowMode): Reach {
  const { size: em, metrics } = run.face;
  const [origin, descent] = hasCentralBaseline(style) ? [Math.ceil(size / 2), em / 2] : [baseline, metrics.emDescent];
  let over = Math.max(0, origin - Math.ceil(em - descent));
  let under = Math.min(size, origin + Math.ceil(descent));
  if (style.textEmphasisStyle && isEmphasisOver(style)) over -= emphasisSize(style);
  else if (style.textEmphasisStyle) under += emphasisSize(style);
  return isFlipped(mode) ? { start: size - under, end: size - over } : { start: over, end: under };
}

/** From the first to the last edge of the em boxes in a fragment, with their annotations. Other things count whole. */
export function emReach(fragment: Fragment, mode: FlowMode): Reach {
  const size = blockSizeOf(fragment, mode);
  // An empty base has no glyph, and so no em box.
  if (fragment.kind === 'text' && fragment.run.text === '\u200b') return { start: 0, end: size };
  if (fragment.kind === 'text') return textReach(fragment, size, mode);
  if (fragment.kind === 'placeholder' || fragment.children.length === 0) return { start: 0, end: size };
  let [start, end] = [Infinity, -Infinity];
  for (const { fragment: child, x, y } of fragment.children) {
    // What is out of flow or empty, such as a line break, has nothing to keep clear of.
    if (
      child.kind === 'placeholder' ||
      (child.kind === 'box' && (child.box.style.float !== 'none' || !(child.width * child.height)))
    ) {
      continue;
    }
    const fromLeft = mode.blockStart === 'left' ? x : size - x - child.width;
    const [offset, own] = [mode.isHorizontal ? y : fromLeft, emReach(child, mode)];
    [start, end] = [Math.min(start, offset + own.start), Math.max(end, offset + own.end)];
  }
  return start <= end ? { start, end } : { start: 0, end: size };
}

/**
 * CSS Ruby §3.6: annotations and emphasis marks lie in the leading of their line and its neighbour, or in the padding and
 * margins. Lines move apart where that is too little.
 */
export class AnnotationRoom {
  /** Text that merely overflows a low line moves nothing, so only the sides with annotations count. */
  private readonly hasBefore: boolean;
  private readonly hasAfter: boolean;

  constructor(
    items: readonly InlineItem[],
    /** What is empty before the next line. It is negative where an annotation sticks out of the last one. */
    public room: number,
    private readonly mode: FlowMode,
  ) {
    const areOver = items
      .filter(isAnnotated)
      .map(({ node: { kind, style } }) => (kind === 'ruby' ? style.rubyPosition === 'over' : isEmphasisOver(style)));
    this.hasBefore = areOver.includes(!isFlipped(mode));
    this.hasAfter = areOver.includes(isFlipped(mode));
  }

  /** How far the next line has to move along the block axis. */
  shiftFor(line: Fragment): number {
    const { start, end } = emReach(line, this.mode);
    const before = Math.max(start, this.hasBefore ? -Infinity : 0);
    const shift = Math.max(0, -before - this.room);
    this.room = Math.max(blockSizeOf(line, this.mode) - end, this.hasAfter ? -Infinity : 0);
    return shift;
  }
}
