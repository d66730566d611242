import { splitOf, type Box } from '../layout/box.ts';
import { isContained } from '../layout/containment.ts';
import { transformReason, type TransformReason } from '../layout/positioned/containing-block.ts';
import { announces, hasGraphicalEffect } from '../style/effects.ts';
import { preserves3d } from './box-transform.ts';
import type { SceneBox, SceneNode } from './scene.ts';

export type StackingReason =
  TransformReason | 'root' | 'z-index' | 'position' | 'opacity' | 'effect' | 'contain' | 'backface';

/** A box that is painted apart from its parent's flow: a stacking context, or a positioned box with `z-index: auto`. */
export interface Stacked {
  readonly node: SceneBox;
  /** `node`, and for an inline box its fragments on later lines. They stack and fade as one. */
  readonly fragments: SceneBox[];
  /** Why it is a stacking context. If it is none, its stack is empty: what it holds belongs to the context around it. */
  readonly reason: StackingReason | undefined;
  readonly zIndex: number;
  /** Back to front. */
  readonly stack: Stacked[];
}

function takesZIndex({ style, parent }: SceneBox): boolean {
  const container = parent?.fragment.box.kind;
  return style.position !== 'static' || container === 'flex' || container === 'grid';
}

export function stackingReason(node: SceneBox): StackingReason | undefined {
  const { style, parent, fragment } = node;
  if (!parent?.parent) return 'root';
  const transformed = transformReason(fragment.box, style);
  if (transformed) return transformed;
  if (style.zIndex !== 'auto' && takesZIndex(node)) return 'z-index';
  if (style.position === 'fixed' || style.position === 'sticky') return 'position';
  if (style.opacity < 1) return 'opacity';
  if (hasGraphicalEffect(style)) return 'effect';
  if (isContained(fragment.box, 'layout') || isContained(fragment.box, 'paint')) return 'contain';
  if (style.backfaceVisibility === 'hidden' && preserves3d(parent.style)) return 'backface';
  const isAnnounced =
    announces(style, 'stacking-context') || (style.willChange.includes('z-index') && takesZIndex(node));
  return isAnnounced ? 'will-change' : undefined;
}

/** The tree of stacking contexts, and all the boxes that are stacked in it. */
export interface StackingTree {
  readonly root: Stacked;
  readonly stackedBoxes: ReadonlySet<SceneBox>;
}

export function buildStackingTree(root: SceneBox): StackingTree {
  const stackedBoxes = new Set<SceneBox>();
  const stackedInlines = new Map<Box, Stacked>();

  const stackedOf = (node: SceneBox, reason: StackingReason | undefined, context: Stacked): Stacked => {
    const inline = wholeInlineOf(node);
    let stacked = inline && stackedInlines.get(inline);
    if (stacked) stacked.fragments.push(node);
    else context.stack.push((stacked = createStacked(node, reason)));
    if (inline) stackedInlines.set(inline, stacked);
    stackedBoxes.add(node);
    return stacked;
  };

  const collect = (nodes: readonly SceneNode[], context: Stacked): void => {
    for (const node of nodes) {
      if (node.kind === 'text') continue;
      const reason = node.kind === 'box' ? stackingReason(node) : undefined;
      const isStacked = node.kind === 'box' && (reason || node.style.position !== 'static');
      const stacked = isStacked ? stackedOf(node, reason, context) : context;
      collect(node.children, reason ? stacked : context);
    }
  };

  const tree = createStacked(root, 'root');
  collect(root.children, tree);
  sortStack(tree);
  return { root: tree, stackedBoxes };
}

/** §3: a transformed box stacks as if positioned, and `z-index: auto` counts as 0. */
function createStacked(node: SceneBox, reason: StackingReason | undefined): Stacked {
  const { zIndex } = node.style;
  return { node, fragments: [node], reason, zIndex: zIndex !== 'auto' && takesZIndex(node) ? zIndex : 0, stack: [] };
}

/** The inline box that a node is a fragment of. One with a mask or a filter has that for each fragment apart. */
function wholeInlineOf({ fragment: { box }, style }: SceneBox): Box | undefined {
  if (box.kind !== 'inline' && !splitOf(box)) return undefined;
  return hasGraphicalEffect(style) ? undefined : (splitOf(box)?.whole ?? box);
}

/** Boxes with the same `z-index` stay in tree order. */
function sortStack({ stack }: Stacked): void {
  if (stack.length > 1) stack.sort((a, b) => a.zIndex - b.zIndex);
  stack.forEach(sortStack);
}
