import { OPPOSITE, type FlowMode } from '../../geometry/logical.ts';
import { SIDES, type Edges, type Side } from '../../geometry/rect.ts';
import type { TryTactic } from '../../style/properties/anchors.ts';
import { isAcross } from '../alignment/axis.ts';

/**
 * What try tactics do: the side that each side becomes. An option is worked out as written against the mirror image of
 * its anchors, and the result is mirrored back.
 */
export type Mirror = Edges<Side>;

export function mapSides<T>(valueOf: (side: Side) => T): Edges<T> {
  return Object.fromEntries(SIDES.map((side) => [side, valueOf(side)])) as Edges<T>;
}

function flipped(side: Side, tactic: TryTactic, { blockStart, blockEnd, inlineStart, inlineEnd }: FlowMode): Side {
  if (tactic === 'flip-start') {
    const around = [blockStart, blockEnd, inlineEnd, inlineStart];
    return around[3 - around.indexOf(side)]!;
  }
  const end = { 'flip-block': blockStart, 'flip-inline': inlineStart, 'flip-x': 'left', 'flip-y': 'top' } as const;
  return isAcross(side) === isAcross(end[tactic]) ? OPPOSITE[side] : side;
}

export function mirrorOf(tactics: readonly TryTactic[], mode: FlowMode): Mirror {
  return mapSides((side) => tactics.reduce((each, tactic) => flipped(each, tactic, mode), side));
}
