import type { FlowMode } from '../../geometry/logical.ts';
import type { Point } from '../../geometry/rect.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { isStartSide } from '../alignment/axis.ts';
import { usedLength } from '../edges.ts';

/** CSS 2 §9.4.3. The containing block's mode decides which of two opposite insets wins. */
export function relativeOffsetOf(
  style: ComputedStyle,
  mode: FlowMode,
  inlineBasis: number,
  blockBasis: number | undefined,
): Point | undefined {
  if (style.position !== 'relative') return undefined;
  const along = (near: 'left' | 'top', far: 'right' | 'bottom', basis: number | undefined): number => {
    const [a, b] = [style[near], style[far]].map((inset) =>
      inset === 'auto' || (typeof inset !== 'number' && basis === undefined)
        ? undefined
        : usedLength(inset, basis ?? 0),
    );
    return b !== undefined && (a === undefined || isStartSide(far, mode)) ? 0 - b : (a ?? 0);
  };
  const [width, height] = mode.isHorizontal ? [inlineBasis, blockBasis] : [blockBasis, inlineBasis];
  return { x: along('left', 'right', width), y: along('top', 'bottom', height) };
}
