import { flowMode, type FlowMode } from '../../geometry/logical.ts';
import type { Side } from '../../geometry/rect.ts';
import { withValues, type ComputedStyle } from '../../style/computed-style.ts';
import { SIDE_KEYS } from '../../style/sides.ts';
import { isFormattingRoot } from '../block/participation.ts';
import { createBox, isInFlow, isInlineLevel, type BoxNode } from '../box.ts';

export function isSpanner(node: BoxNode): boolean {
  return node.kind !== 'text' && node.style.columnSpan === 'all' && isInFlow(node) && !isInlineLevel(node);
}

function withoutEdge(style: ComputedStyle, side: Side): ComputedStyle {
  const { margin, borderWidth, padding } = SIDE_KEYS[side];
  return withValues(style, { [margin]: 0, [borderWidth]: 0, [padding]: 0 });
}

/** CSS Multi-column §6.1: a spanner deep in the column flow splits its ancestors, and becomes their sibling. */
export function liftSpanners(node: BoxNode, mode: FlowMode): BoxNode[] {
  if (node.kind !== 'block' || isSpanner(node) || !isInFlow(node) || isFormattingRoot(node, mode)) return [node];
  const children = node.children.flatMap((child) => liftSpanners(child, flowMode(node.style)));
  if (!children.some(isSpanner)) return [node];

  const nodes: BoxNode[] = [];
  let run: BoxNode[] = [];
  const addPart = (isLast: boolean): void => {
    const isFirst = nodes.length === 0;
    let style = isFirst ? node.style : withoutEdge(node.style, mode.blockStart);
    // A block size is for all the parts together, so none but the last is given one.
    if (!isLast) {
      style = withValues(withoutEdge(style, mode.blockEnd), mode.isHorizontal ? { height: 'auto' } : { width: 'auto' });
    }
    nodes.push(createBox({ ...node, style, children: run, marker: isFirst ? node.marker : undefined }));
    run = [];
  };
  for (const child of children) {
    if (!isSpanner(child)) run.push(child);
    else {
      if (nodes.length === 0 || run.length > 0) addPart(false);
      nodes.push(child);
    }
  }
  addPart(true);
  return nodes;
}
