import type { Document, Element } from '../dom/nodes.ts';
import type { CascadedBlock } from './cascade/priority.ts';
import type { ComputedStyle } from './computed-style.ts';
import type { Declaration } from './declarations.ts';
import type { Medium } from './sheets/media.ts';

// prettier-ignore
export type PseudoElement =
  | 'before' | 'after' | 'marker' | 'first-letter' | 'first-line' | 'placeholder' | 'file-selector-button'
  | '-webkit-slider-runnable-track' | '-webkit-slider-thumb' | '-webkit-progress-bar' | '-webkit-progress-value';

/** The result of the style stage: a document as it is at one moment. */
export interface Styles {
  readonly document: Document;
  /** What media queries were matched against. */
  readonly medium: Medium;
  /** The images that computed values refer to. */
  readonly imageUrls: ReadonlySet<string>;
  /** The query containers whose sizes these styles depend on. */
  readonly queriedContainers: ReadonlySet<Element>;
  /** Every element has one, even under `display: none`. */
  of(element: Element): ComputedStyle;
  /** Nothing where no rule matches the pseudo-element. It inherits from `parent`, by default its element. */
  ofPseudo(element: Element, pseudo: PseudoElement, parent?: ComputedStyle): ComputedStyle | undefined;
  /** The style that the element has under another parent, as in a `<use>` shadow tree. */
  under(element: Element, parent: ComputedStyle): ComputedStyle;
  /** The declaration blocks that apply, in the order of their normal declarations. */
  blocksOf(element: Element, pseudo?: PseudoElement): readonly CascadedBlock[];
  /** The attribute's value at this moment, which SMIL may have animated. */
  attribute(element: Element, name: string): string | undefined;
}

/** An element or pseudo-element whose cascade is done, as animations see it. */
export interface AnimationTarget {
  readonly element: Element;
  readonly pseudo: PseudoElement | undefined;
  readonly baseStyle: ComputedStyle;
  /** Its style with more declarations, which beat all but the important ones: how keyframes get their values. */
  computeWith(declarations: readonly Declaration[]): ComputedStyle;
}

/** How the timeline takes part in the cascade. Children inherit from the animated style. */
export interface Animator {
  animate(target: AnimationTarget): ComputedStyle;
  attribute(element: Element, name: string): string | undefined;
}
