import { blockSizeOf, flowMode } from '../../geometry/logical.ts';
import type { BoxFragment } from '../fragment.ts';

/** The baseline of a control in a line, from its block-start border edge. Unlike an inline block, it keeps it when it clips. */
export function controlBaseline(fragment: BoxFragment): number | undefined {
  const { box, border, padding, firstBaseline, lastBaseline } = fragment;
  const mode = flowMode(box.style);
  const { kind } = box.control!.widget;
  const blockSize = blockSizeOf(fragment, mode);
  if (kind === 'range') return blockSize;
  if (kind !== 'button') return lastBaseline;
  const ofText = box.kind === 'flex' || box.kind === 'grid' ? firstBaseline : lastBaseline;
  return ofText ?? blockSize - border[mode.blockEnd] - padding[mode.blockEnd];
}
