import type { FlowMode } from '../../geometry/logical.ts';
import { edgeSize, inlineEdges, NO_INLINE_EDGES, sideOf, type InlineEdges } from './edges.ts';
import type { InlineBox } from './items.ts';
import { isInside, type Leaf } from './leaves.ts';
import type { Line } from './line-breaker.ts';
import type { Paragraph } from './paragraph.ts';

/** Positions are line-relative: `x` from the line-left end of the line's content, `baseline` down from its line-over edge. */
interface Position {
  x: number;
  baseline: number;
}

export interface LeafNode extends Position {
  readonly leaf: Leaf;
}

/** One fragment of an inline box. Reordering may give a box several on one line. `x` and `size` are its border box's. */
export interface InlineNode extends Position {
  readonly leaf: undefined;
  readonly inline: InlineBox;
  readonly children: LineNode[];
  hasLeft: boolean;
  hasRight: boolean;
  edges: InlineEdges;
  size: number;
}

export type LineNode = LeafNode | InlineNode;

function createNode(inline: InlineBox): InlineNode {
  return {
    leaf: undefined,
    inline,
    children: [],
    hasLeft: false,
    hasRight: false,
    edges: NO_INLINE_EDGES,
    size: 0,
    x: 0,
    baseline: 0,
  };
}

/** Puts leaves, in visual order, back into their inline boxes (CSS 2 §8.6), and places everything along the line. */
export function buildLineTree(
  leaves: readonly Leaf[],
  { root, segments }: Paragraph,
  line: Line,
  mode: FlowMode,
  percentBasis: number,
): InlineNode {
  const stack = [createNode(root)];
  let ends: Map<InlineBox, { inlineStart: InlineNode; inlineEnd: InlineNode }> | undefined;
  const enter = (inline: InlineBox): void => {
    if (stack.at(-1)!.inline === inline) return;
    enter(inline.parent!);
    const node = createNode(inline);
    node.hasLeft = node.hasRight = inline.style.boxDecorationBreak === 'clone';
    stack.at(-1)!.children.push(node);
    stack.push(node);
    (ends ??= new Map()).set(inline, { inlineStart: ends.get(inline)?.inlineStart ?? node, inlineEnd: node });
  };
  for (const leaf of leaves) {
    while (!isInside(leaf.owner, stack.at(-1)!.inline)) stack.pop();
    enter(leaf.owner);
    stack.at(-1)!.children.push({ leaf, x: 0, baseline: 0 });
  }

  for (let index = line.start; ends && index < line.end; index++) {
    const { item } = segments[index]!;
    const side = item.kind === 'open' || item.kind === 'close' ? sideOf(item) : undefined;
    const node = side && ends.get(item.owner)?.[side];
    if (node) node[side === 'inlineStart' ? 'hasLeft' : 'hasRight'] = true;
  }
  placeAlongLine(stack[0]!, 0, mode, percentBasis);
  return stack[0]!;
}

/** Gives the position after the node's margin. */
function placeAlongLine(node: InlineNode, start: number, mode: FlowMode, percentBasis: number): number {
  const edges = (node.edges = inlineEdges(node.inline, mode, percentBasis, node.hasLeft, node.hasRight));
  node.x = start + edges.margin.inlineStart;
  let x = start + edgeSize(edges, 'inlineStart');
  for (const child of node.children) {
    if (child.leaf) x = (child.x = x) + child.leaf.size;
    else x = placeAlongLine(child, x, mode, percentBasis);
  }
  x += edgeSize(edges, 'inlineEnd');
  node.size = x - edges.margin.inlineEnd - node.x;
  return x;
}
