import { OPPOSITE, type FlowMode } from '../../geometry/logical.ts';
import { SIDES, type Edges, type Side } from '../../geometry/rect.ts';
import type { TryTactic } from '../../style/properties/anchors.ts';

/**
 * What try tactics do: the side that each side becomes. An option is worked out as written against the mirror image of
 * its anchors, and the result is mirrored back.
 */
export type Mirror = Edges<Side>;

export const NO_MIRROR: Mirror = { top: 'top', right: 'right', bottom: 'bottom', left: 'left' };

export function mapSides<T>(valueOf: (side: Side) => T): Edges<T> {
  return Object.fromEntries(SIDES.map((side) => [side, valueOf(side)])) as Edges<T>;
}

function swapsOf(tactic: TryTactic, { blockStart, blockEnd, inlineStart, inlineEnd }: FlowMode): Side[][] {
  if (tactic === 'flip-start') {
    return [
      [blockStart, inlineStart],
      [blockEnd, inlineEnd],
    ];
  }
  const side = { 'flip-block': blockStart, 'flip-inline': inlineStart, 'flip-x': 'left', 'flip-y': 'top' } as const;
  return [[side[tactic], OPPOSITE[side[tactic]]]];
}

export function mirrorOf(tactics: readonly TryTactic[], mode: FlowMode): Mirror {
  return tactics.reduce((mirror, tactic) => {
    const swaps = swapsOf(tactic, mode);
    return mapSides(
      (side) =>
        swaps.find((pair) => pair.includes(mirror[side]))?.find((each) => each !== mirror[side]) ?? mirror[side],
    );
  }, NO_MIRROR);
}

export function isAcross(side: Side): boolean {
  return side === 'left' || side === 'right';
}
