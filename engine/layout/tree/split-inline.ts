import { anonymousStyle } from '../../style/computed-style.ts';
import { hasGraphicalEffect } from '../../style/effects.ts';
import { longhandsWith } from '../../style/table.ts';
import { createBox, isCollapsibleSpace, type Box, type BoxNode, type InlineLevelBox } from '../box.ts';
import { isInFlowBlock } from './containers.ts';

const CARRIED = longhandsWith('reaches-blocks');

/** Blocks inside an inline box still move, stack and fade with it. An anonymous block around them sees to that. */
function carryEffects(whole: Box, blocks: BoxNode[]): BoxNode[] {
  const { style } = whole;
  if (style.position === 'static' && style.opacity === 1 && !hasGraphicalEffect(style)) return blocks;
  const carried = Object.fromEntries(CARRIED.map(({ key }) => [key, style[key]]));
  return [
    createBox({
      kind: 'block',
      style: anonymousStyle(style, { display: 'block', ...carried }),
      children: blocks,
      split: { whole, isFirst: false, isLast: false },
    }),
  ];
}

/** CSS 2 §9.2.1.1: an inline box is broken around the blocks in it, which become siblings of its parts. */
export function splitAroundBlocks(inline: InlineLevelBox): BoxNode[] {
  const nodes: BoxNode[] = [];
  let run: BoxNode[] = [];
  let blocks: BoxNode[] = [];
  const addPart = (isLast: boolean): void => {
    const isFirst = nodes.length === 0;
    if (!isFirst) for (const block of carryEffects(inline, blocks)) nodes.push(block);
    nodes.push(createBox({ ...inline, children: run, split: { whole: inline, isFirst, isLast } }));
    blocks = [];
  };
  for (const child of inline.children) {
    if (!isInFlowBlock(child)) run.push(child);
    else {
      if (nodes.length === 0 || !run.every(isCollapsibleSpace)) addPart(false);
      blocks.push(child);
      run = [];
    }
  }
  addPart(true);
  return nodes;
}
