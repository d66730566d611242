import { blockSizeOf, flowMode } from '../../geometry/logical.ts';
import { inflateRect, insetRect, moveRect, NO_EDGES, outsetRect, snapRect } from '../../geometry/rect.ts';
import { rectShape, ringShape } from '../../geometry/shape.ts';
import { inFlowBoxOf } from '../../layout/fragment.ts';
import type { SceneBox } from '../../scene/scene.ts';
import { paintBorder } from '../box/border.ts';
import { paintDecorations, paintShadowsAndBackground } from '../box/decorations.ts';
import type { PaintContext } from '../context.ts';
import type { Recorder } from '../../display/recorder.ts';

/** HTML §15.3.12: the border runs through the middle of the legend, and is left out behind it. */
export function paintFieldset(node: SceneBox, recorder: Recorder, context: PaintContext): void {
  const { fragment, style } = node;
  const [legend, content] = fragment.children;
  if (!legend || !content) return paintDecorations(node, recorder, context);

  const mode = flowMode(style);
  const overhang = (blockSizeOf(legend.fragment, mode) - fragment.border[mode.blockStart]) / 2;
  const lowered = { ...node, rect: insetRect(node.rect, { ...NO_EDGES, [mode.blockStart]: Math.max(0, overhang) }) };
  paintShadowsAndBackground(lowered, recorder, context);

  const bounds = moveRect(inFlowBoxOf(legend), node.rect.x, node.rect.y);
  const reach = Math.max(0, -overhang);
  const gap = snapRect(outsetRect(bounds, { ...NO_EDGES, [mode.blockStart]: reach, [mode.blockEnd]: reach }));
  const around = rectShape(inflateRect(snapRect(node.rect), gap.width + gap.height));
  paintBorder(lowered, recorder.clipped(ringShape(around, rectShape(gap))).as('border'));
}
