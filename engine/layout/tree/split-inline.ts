import { anonymousStyle } from '../../style/computed-style.ts';
import { hasGraphicalEffect } from '../../style/effects.ts';
import { createBox, type Box, type BoxNode } from '../box.ts';
import { isInFlowBlock } from './containers.ts';
import { isCollapsibleSpace } from './white-space.ts';

// prettier-ignore
const CARRIED = [
  'position', 'top', 'right', 'bottom', 'left', 'zIndex', 'opacity', 'filter', 'mixBlendMode', 'isolation', 'clipPath',
  'maskImage', 'webkitMaskPositionX', 'webkitMaskPositionY', 'maskSize', 'maskRepeat', 'maskComposite', 'maskMode',
] as const;

/** Blocks inside an inline box still move, stack and fade with it. An anonymous block around them sees to that. */
function carryEffects(whole: Box, blocks: BoxNode[]): BoxNode[] {
  const { style } = whole;
  if (style.position === 'static' && style.opacity === 1 && !hasGraphicalEffect(style)) return blocks;
  const carried = Object.fromEntries(CARRIED.map((key) => [key, style[key]]));
  return [
    createBox({
      kind: 'block',
      style: anonymousStyle(style, { display: 'block', ...carried }),
      children: blocks,
      piece: { whole, isFirst: false, isLast: false },
    }),
  ];
}

/** CSS 2 §9.2.1.1: an inline box is broken around the blocks in it, which become siblings of its pieces. */
export function splitAroundBlocks(inline: Box): BoxNode[] {
  const nodes: BoxNode[] = [];
  let run: BoxNode[] = [];
  let blocks: BoxNode[] = [];
  const addPiece = (isLast: boolean): void => {
    const isFirst = nodes.length === 0;
    if (!isFirst) for (const block of carryEffects(inline, blocks)) nodes.push(block);
    nodes.push(createBox({ ...inline, children: run, piece: { whole: inline, isFirst, isLast } }));
    blocks = [];
  };
  for (const child of inline.children) {
    if (!isInFlowBlock(child)) run.push(child);
    else {
      if (nodes.length === 0 || !run.every(isCollapsibleSpace)) addPiece(false);
      blocks.push(child);
      run = [];
    }
  }
  addPiece(true);
  return nodes;
}
