import type { Shape } from '../geometry/shape.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import type { DisplayItem, DisplayList } from './display-list.ts';
import type { Filter } from './filter-graph.ts';
import type { Clip } from '../scene/spaces.ts';

export type BlendMode = ComputedStyle['mixBlendMode'];

/** The Porter-Duff operators of Compositing §9.1. */
export type Operator = Exclude<ComputedStyle['maskComposite'][number], 'add' | 'subtract' | 'intersect' | 'exclude'>;

/** Items whose alpha or luminance says how much of a group shows. They are in the same spaces as the group's own. */
export interface Mask {
  readonly mode: 'alpha' | 'luminance' | 'linear-luminance';
  readonly items: DisplayList;
  /** How it is composited onto the masks before it. By default only what both show is left. */
  readonly operator?: Operator;
}

/** What is already painted behind `shape` is filtered, and goes under the group's own items. */
export interface Backdrop {
  readonly filter: Filter;
  readonly shape: Shape;
}

/** What is done to a group as a whole, in the order of Compositing §3.1. With none, the group is only isolated. */
export interface Effects {
  /** The items are planes, and each point has them in the order of their depths there. It comes with no other effect. */
  readonly sortedByDepth?: boolean;
  readonly backdrop?: Backdrop;
  readonly filter?: Filter;
  /** A chain of its own, outside the tree of clips: no descendant escapes it. */
  readonly clipPath?: Clip;
  readonly masks?: readonly Mask[];
  readonly opacity?: number;
  readonly blendMode?: BlendMode;
}

function hasEffect({ drawing }: DisplayItem, test: (effects: Effects) => boolean): boolean {
  if (drawing.kind === 'plane') return drawing.items.some((item) => hasEffect(item, test));
  return drawing.kind === 'group' && test(drawing.effects);
}

export function blends(item: DisplayItem): boolean {
  return hasEffect(item, ({ blendMode = 'normal' }) => blendMode !== 'normal');
}

export function filtersBackdrop(item: DisplayItem): boolean {
  return hasEffect(item, ({ backdrop }) => backdrop !== undefined);
}

/** Whether the item's look depends on what lies behind it. Only then does isolating it change anything. */
export function readsBackdrop(item: DisplayItem): boolean {
  return blends(item) || filtersBackdrop(item);
}
