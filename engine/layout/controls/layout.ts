import { blockSizeOf, flowMode } from '../../geometry/logical.ts';
import { controlOf, type Box, type ControlBox } from '../box.ts';
import { toLayoutUnit } from '../edges.ts';
import { moveBaseline, type FormattingContext, type Frame } from '../formatting-context.ts';
import type { BoxFragment } from '../fragment.ts';
import { axisStyle } from '../size-values.ts';
import { usedBlockSize } from '../sizing.ts';
import { createSpace } from '../space.ts';
import type { Control } from './control.ts';

/** A colour well's baseline is at the bottom of its swatch. */
const SWATCH_INSET = 4;

/** Bars have no baseline, and so sit on their bottom margin edge. */
function baselineWithoutText({ widget }: Control, blockSize: number, { inset }: Frame): number | undefined {
  if (widget.kind === 'progress' || widget.kind === 'meter') return undefined;
  return blockSize + inset.blockEnd;
}

/** A control has a size of its own, and holds at most one box: its text, or its options. */
export const controlContext: FormattingContext<ControlBox> = {
  contentSizes({ control, style, children: [inner] }, _blockSize, context) {
    const size = control.inlineSize ?? (inner ? context.contentSizes(inner as Box, undefined).max : 0);
    // CSS Sizing §5.2.2: with a percentage size, it can be compressed to nothing.
    const isCompressible = typeof axisStyle(style, flowMode(style).isHorizontal).size === 'object';
    return { min: isCompressible ? 0 : size, max: size };
  },
  layout(box, frame, _space, context) {
    const control = box.control;
    const [inner] = box.children as Box[];
    if (!inner) {
      const blockSize = control.blockSize ?? 0;
      const baseline = baselineWithoutText(control, usedBlockSize(frame, blockSize), frame);
      return { children: [], blockSize, firstBaseline: baseline, lastBaseline: baseline };
    }

    const { startRoom = 0, endRoom = 0, isMultiline } = control;
    const room = Math.max(0, frame.inlineSize - startRoom - endRoom);
    const fragment = context.layout(
      inner,
      createSpace(frame.mode, room, frame.definiteBlockSize, { stretchInline: true }),
    );
    const innerSize = blockSizeOf(fragment, frame.mode);
    const blockSize = control.blockSize ?? innerSize;
    const blockOffset = isMultiline ? 0 : toLayoutUnit((usedBlockSize(frame, blockSize) - innerSize) / 2);
    const firstBaseline =
      control.widget.kind === 'color' ? blockSize - SWATCH_INSET : moveBaseline(fragment.firstBaseline, blockOffset);
    const children = [{ fragment, inlineOffset: startRoom, blockOffset }];
    return { children, blockSize, firstBaseline, lastBaseline: isMultiline ? undefined : firstBaseline };
  },
};

/** The baseline of a control in a line, from its block-start border edge. Unlike an inline block, it keeps it when it clips. */
export function controlBaseline(fragment: BoxFragment): number | undefined {
  const { box, border, padding, firstBaseline, lastBaseline } = fragment;
  const mode = flowMode(box.style);
  const { kind } = controlOf(box)!.widget;
  const blockSize = blockSizeOf(fragment, mode);
  if (kind === 'range') return blockSize;
  if (kind !== 'button') return lastBaseline;
  const ofText = box.kind === 'flex' || box.kind === 'grid' ? firstBaseline : lastBaseline;
  return ofText ?? blockSize - border[mode.blockEnd] - padding[mode.blockEnd];
}
