import type { Box } from '../layout/box.ts';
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
  /** `node`, and for an inline box its fragments on later lines. They stack and fade as one. */
  readonly fragments: SceneBox[];
  /** Why it is a stacking context. If it is none, it has no layers: they belong to the context around it. */
  readonly reason: StackingReason | undefined;
  readonly zIndex: number;
  /** Back to front. */
  readonly layers: Layer[];
}

// prettier-ignore
const STACKING_FEATURES = new Set([
  'opacity', 'filter', 'backdrop-filter', 'clip-path', 'mask', 'mask-image', 'isolation', 'mix-blend-mode', 'position',
  'contain',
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
  const inlineLayers = new Map<Box, Layer>();

  const layerOf = (node: SceneBox, reason: StackingReason | undefined, context: Layer): Layer => {
    const inline = wholeInlineOf(node);
    let layer = inline && inlineLayers.get(inline);
    if (layer) layer.fragments.push(node);
    else context.layers.push((layer = createLayer(node, reason)));
    if (inline) inlineLayers.set(inline, layer);
    layered.add(node);
    return layer;
  };

  const collect = (nodes: readonly SceneNode[], context: Layer): void => {
    for (const node of nodes) {
      if (node.kind === 'text') continue;
      const reason = node.kind === 'box' ? stackingReason(node) : undefined;
      const isLayer = node.kind === 'box' && (reason || node.style.position !== 'static');
      const layer = isLayer ? layerOf(node, reason, context) : context;
      collect(node.children, reason ? layer : context);
    }
  };

  const tree = createLayer(root, 'root');
  collect(root.children, tree);
  sortLayers(tree);
  return { root: tree, layered };
}

/** §3: a transformed box stacks as if positioned, and `z-index: auto` counts as 0. */
function createLayer(node: SceneBox, reason: StackingReason | undefined): Layer {
  const { zIndex } = node.style;
  return { node, fragments: [node], reason, zIndex: zIndex !== 'auto' && takesZIndex(node) ? zIndex : 0, layers: [] };
}

/** The inline box that a node is a fragment of. One with a mask or a filter has that for each fragment apart. */
function wholeInlineOf({ fragment: { box }, style }: SceneBox): Box | undefined {
  if (box.kind !== 'inline' && !box.piece) return undefined;
  return hasGraphicalEffect(style) ? undefined : (box.piece?.whole ?? box);
}

/** Layers with the same `z-index` stay in tree order. */
function sortLayers({ layers }: Layer): void {
  if (layers.length > 1) layers.sort((a, b) => a.zIndex - b.zIndex);
  layers.forEach(sortLayers);
}
