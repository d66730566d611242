import { clamp } from '../../geometry/scalar.ts';
import type { Declaration } from '../declarations.ts';

/**
 * Origins and cascade layers on one scale, in the order of their normal declarations. The author's layers count up
 * from `firstAuthor`, and end with the rules that are in no layer. The rules of other trees lie on either side.
 */
export const LAYER = { userAgent: 0, hints: 1, firstAuthor: 2 ** 29, styleAttribute: 2 ** 30, animations: 2 ** 31 - 2 };

const LAYERS_PER_CONTEXT = 2 ** 20;
/** An element's own shadow tree is the innermost that can reach it. */
export const HOST_CONTEXT = 1 - LAYER.firstAuthor / LAYERS_PER_CONTEXT;

/** The context step of CSS Cascade §6.1: an outer tree beats an inner one, whatever their layers and style attributes. */
export function layerInContext(layer: number, context: number): number {
  const start = context < 0 ? LAYER.firstAuthor : LAYER.styleAttribute;
  return start + clamp(context, HOST_CONTEXT, -HOST_CONTEXT) * LAYERS_PER_CONTEXT + (layer - LAYER.firstAuthor);
}

/** The declarations of one rule or attribute. */
export interface CascadedBlock {
  readonly declarations: readonly Declaration[];
  readonly layer: number;
}

/** Declarations from the strongest to the weakest, and the layer of each. */
export interface Ranking {
  readonly declarations: readonly Declaration[];
  readonly layers: readonly number[];
  readonly blocks: readonly CascadedBlock[];
}

/** Importance reverses the order of origins, contexts and layers, but a style attribute still beats its own tree's rules. */
function importance({ layer }: CascadedBlock): number {
  return layer === LAYER.styleAttribute ? 1 - LAYER.firstAuthor : -layer;
}

/** CSS Cascade §6.1, for blocks that are in the order of their normal declarations. */
export function rank(blocks: readonly CascadedBlock[]): Ranking {
  const declarations: Declaration[] = [];
  const layers: number[] = [];
  let hasImportant = false;
  const add = (ordered: readonly CascadedBlock[], important: boolean): void => {
    for (const block of ordered) {
      for (const declaration of block.declarations) {
        hasImportant ||= declaration.important;
        if (declaration.important !== important) continue;
        declarations.push(declaration);
        layers.push(block.layer);
      }
    }
  };
  add(blocks, false);
  if (hasImportant) {
    const byImportance = blocks.toSorted((a, b) => importance(a) - importance(b));
    add(byImportance, true);
  }
  return { declarations: declarations.reverse(), layers: layers.reverse(), blocks };
}

/** The layer below which the cascade goes on after `revert` or `revert-layer` (CSS Cascade §7.3). */
export function revertedTo(keyword: 'revert' | 'revert-layer', layer: number): number {
  return keyword === 'revert' ? Math.min(layer, LAYER.hints) : layer;
}

/** What `revert-rule` takes back: the declarations of the same property in the same rule. */
export function revertedWith(declaration: Declaration, { blocks }: Ranking): Declaration[] {
  const { declarations } = blocks.find((block) => block.declarations.includes(declaration))!;
  return declarations.filter(({ longhand }) => longhand.name === declaration.longhand.name);
}
