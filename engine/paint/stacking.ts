import { isContained } from '../layout/containment.ts';
import { transformReason, type TransformReason } from '../layout/positioned/containing-block.ts';
import { hasGraphicalEffect } from '../style/effects.ts';
import { preserves3d } from './box-transform.ts';
import type { SceneBox, SceneNode } from './scene.ts';

export type StackingReason =
  TransformReason | 'root' | 'z-index' | 'position' | 'opacity' | 'effect' | 'contain' | 'backface';

/** A box that is painted apart from its parent's flow: a stacking context, or a positioned box with `z-index: auto`. */
export interface Layer {
  readonly node: SceneBox;
  /** Why it is a stacking context. If it is none, it has no layers: they belong to the context around it. */
  readonly reason: StackingReason | undefined;
  readonly zIndex: number;
  /** Back to front. */
  readonly layers: Layer[];
}

// prettier-ignore
const STACKING_FEATURES = new Set([
  'opacity', 'filter', 'backdrop-filter', 'clip-path', 'mask', 'mask-image', 'isolation', 'mix-blend-mode', 'position',
]);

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
  const isAnnounced = (feature: string): boolean =>
    STACKING_FEATURES.has(feature) || (feature === 'z-index' && takesZIndex(node));
  return style.willChange.some(isAnnounced) ? 'will-change' : undefined;
}

/** The tree of stacking contexts, and the set of all boxes that are layers in it. */
export interface StackingTree {
  readonly root: Layer;
  readonly layered: ReadonlySet<SceneBox>;
}

export function buildStackingTree(root: SceneBox): StackingTree {
  const layered = new Set<SceneBox>();

  const collect = (nodes: readonly SceneNode[], layers: Layer[]): void => {
    for (const node of nodes) {
      if (node.kind === 'text') continue;
      const reason = node.kind === 'box' ? stackingReason(node) : undefined;
      if (node.kind === 'box' && (reason || node.style.position !== 'static')) {
        layered.add(node);
        layers.push(reason ? contextOf(node, reason) : { node, reason, zIndex: 0, layers: [] });
      }
      if (!reason) collect(node.children, layers);
    }
  };

  // §3: a transformed box stacks as if positioned, and `z-index: auto` counts as 0.
  const contextOf = (node: SceneBox, reason: StackingReason): Layer => {
    const layers: Layer[] = [];
    collect(node.children, layers);
    layers.sort((a, b) => a.zIndex - b.zIndex);
    const { zIndex } = node.style;
    return { node, reason, zIndex: zIndex !== 'auto' && takesZIndex(node) ? zIndex : 0, layers };
  };

  return { root: contextOf(root, 'root'), layered };
}
