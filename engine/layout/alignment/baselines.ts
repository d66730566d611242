import { flowMode, type FlowMode } from '../../geometry/logical.ts';
import { clamp } from '../../geometry/scalar.ts';
import type { Alignment } from '../../style/properties/alignment.ts';
import { isScrollContainer, type Box } from '../box.ts';
import { toLayoutUnit } from '../edges.ts';
import type { BoxFragment } from '../fragment.ts';
import { isHorizontalAxis, sizeAlong, startSide, type Axis } from './axis.ts';
import type { Item, ItemAxis } from './item.ts';

export type BaselinePreference = 'first' | 'last';

/** An item's part in a baseline-sharing group (CSS Align §9.2). */
export interface SharedBaseline {
  /** The edge of the line or track that the group lies against. */
  readonly edge: 'start' | 'end';
  /** From the item's margin edge on that side to its baseline. */
  readonly distance: number;
}

/** Which baseline an item is aligned by, if any. Auto margins come first. */
export function baselinePreference({ keyword }: Alignment, along: ItemAxis): BaselinePreference | undefined {
  if (along.isStartAuto || along.isEndAuto) return undefined;
  if (keyword === 'baseline') return 'first';
  return keyword === 'last baseline' ? 'last' : undefined;
}

/** CSS Align §9.1: a box without a baseline takes its line-under edge, or its middle in vertical text. */
function synthesizeBaseline({ style }: Box, size: number, mode: FlowMode, axis: Axis): number {
  if (mode.writingMode.startsWith('vertical') && style.textOrientation !== 'sideways') return toLayoutUnit(size / 2);
  const sidewaysUnder = mode.writingMode === 'sideways-lr' ? 'right' : 'left';
  const under = isHorizontalAxis(mode, axis) ? sidewaysUnder : 'bottom';
  return startSide(mode, axis) === under ? 0 : size;
}

/** From the border edge that faces the start of the container's `axis`. */
export function baselineOf(fragment: BoxFragment, preference: BaselinePreference, mode: FlowMode, axis: Axis): number {
  const own = flowMode(fragment.box.style);
  const size = sizeAlong(fragment, mode, axis);
  const natural = preference === 'first' ? fragment.firstBaseline : fragment.lastBaseline;
  if (natural === undefined || own.isHorizontal === isHorizontalAxis(mode, axis)) {
    return synthesizeBaseline(fragment.box, size, mode, axis);
  }
  const baseline = isScrollContainer(fragment.box) ? clamp(natural, 0, size) : natural;
  return own.blockStart === startSide(mode, axis) ? baseline : size - baseline;
}

/** First baselines gather where the item's lines begin, and last baselines where they end. */
export function sharedBaseline(
  { box, mode }: Item,
  along: ItemAxis,
  fragment: BoxFragment,
  preference: BaselinePreference,
): SharedBaseline {
  const { axis } = along;
  const lineless = isHorizontalAxis(mode, axis) ? startSide(mode, axis) : 'top';
  const linesBegin = along.isOwnInline ? lineless : flowMode(box.style).blockStart;
  const baseline = baselineOf(fragment, preference, mode, axis);
  return (linesBegin === startSide(mode, axis)) === (preference === 'first')
    ? { edge: 'start', distance: along.marginStart + baseline }
    : { edge: 'end', distance: along.marginEnd + sizeAlong(fragment, mode, axis) - baseline };
}

/** The offset of a margin box whose baseline joins its group's, which lies `groupDistance` from the edge. */
export function baselineOffset({ edge, distance }: SharedBaseline, groupDistance: number, freeSpace: number): number {
  return edge === 'start' ? groupDistance - distance : freeSpace - (groupDistance - distance);
}
