import { firstIndexWhere } from '../../geometry/search.ts';
import { clusterEnd } from '../../host/clusters.ts';
import type { Element } from '../../dom/nodes.ts';
import type { TextBox } from '../box.ts';
import type { InlineBox } from './items.ts';
import { insertedLeaves, type Leaf } from './leaves.ts';
import { snapWidth } from './line-breaker.ts';
import type { InlineNode } from './line-tree.ts';
import { measureText, runOfSlice } from './segments.ts';

/** How far each leaf is from the start of its line. */
function leafOffsets(
  node: InlineNode,
  lineSize: number,
  isRtl: boolean,
  offsets = new Map<Leaf, number>(),
): Map<Leaf, number> {
  for (const child of node.children) {
    if (child.leaf) offsets.set(child.leaf, isRtl ? lineSize - child.x - child.leaf.size : child.x);
    else leafOffsets(child, lineSize, isRtl, offsets);
  }
  return offsets;
}

/** The clusters of a text leaf that fit in `room`, from the side nearer the start of the line; at least `least`. */
function truncate(leaf: Leaf, room: number, isRtl: boolean, least: number): Leaf | undefined {
  const { text, run, item } = leaf;
  const ends = [0];
  while (ends.at(-1)! < text.length) ends.push(clusterEnd(text, ends.at(-1)!));
  const keepsStart = (leaf.level % 2 === 1) === isRtl;
  const { style } = item.node;
  const part = (count: number): Leaf => {
    const [start, end] = keepsStart ? [0, ends[count]!] : [ends[ends.length - 1 - count]!, text.length];
    const kept = { text: text.slice(start, end), run: runOfSlice(run!, text, start, end, style) };
    const size = snapWidth(measureText(kept.text, kept.run, style));
    return { ...leaf, ...kept, size, wordExpansion: 0, letterExpansion: 0 };
  };
  const count = least + firstIndexWhere(ends.length - 1 - least, (i) => part(least + i + 1).size > room);
  return count > 0 ? part(count) : undefined;
}

function elementOf(leaves: readonly Leaf[], root: InlineBox): Element | undefined {
  return root.box.element ?? leaves.find(({ item }) => item.node.element)?.item.node.element;
}

/**
 * CSS Overflow §5.1: hides as much of the end of a line as makes room for an ellipsis in `available`. The first
 * character or atomic inline always stays. Leaves come and go in visual order.
 */
export function withEllipsis(
  leaves: readonly Leaf[],
  tree: InlineNode,
  available: number,
  isRtl: boolean,
): readonly Leaf[] {
  const root = tree.inline;
  const element = elementOf(leaves, root);
  if (!element) return leaves;
  const node: TextBox = { kind: 'text', style: root.style, element, text: '…' };
  const ellipsis = insertedLeaves(node.text, node, root, isRtl ? 1 : 0);
  const room = available - ellipsis[0]!.size;
  const offsets = leafOffsets(tree, tree.size, isRtl);

  const kept: Leaf[] = [];
  let [isFirst, isFull] = [true, false];
  for (const leaf of isRtl ? leaves.toReversed() : leaves) {
    const { kind } = leaf.item;
    const isOutOfFlow = kind === 'float' || kind === 'absolute';
    if (isOutOfFlow) kept.push(leaf);
    if (isOutOfFlow || isFull || leaf.hangs) continue;
    const left = room - offsets.get(leaf)!;
    isFull = leaf.size > left;
    let shown: Leaf | undefined = leaf;
    if (isFull && leaf.text) shown = truncate(leaf, left, isRtl, isFirst ? 1 : 0);
    else if (isFull && !isFirst) shown = undefined;
    if (shown) kept.push(shown);
    isFirst &&= leaf.size === 0;
  }
  const all = [...kept, ...ellipsis];
  return isRtl ? all.reverse() : all;
}
