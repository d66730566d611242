import type { Document, Element } from '../dom/nodes.ts';
import type { CascadedBlock } from './cascade/priority.ts';
import type { ComputedStyle } from './computed-style.ts';
import type { CounterStyleRule } from './counter-style.ts';
import type { Declaration } from './declarations.ts';
import type { Medium } from './sheets/media.ts';
import type { ComputedValues } from './table.ts';

/** The pseudo-elements that are styled. The parts of a form control come with the elements that can have them. */
const OWNERS = {
  before: undefined,
  after: undefined,
  marker: undefined,
  'first-letter': undefined,
  'first-line': undefined,
  column: undefined,
  'details-content': ['details'],
  placeholder: ['input', 'textarea'],
  'file-selector-button': ['input'],
  '-webkit-slider-runnable-track': ['input'],
  '-webkit-slider-thumb': ['input'],
  '-webkit-color-swatch-wrapper': ['input'],
  '-webkit-color-swatch': ['input'],
  '-webkit-calendar-picker-indicator': ['input'],
  '-webkit-progress-bar': ['progress'],
  '-webkit-progress-value': ['progress'],
} satisfies Record<string, string[] | undefined>;

export type PseudoElement = keyof typeof OWNERS;
export const PSEUDO_ELEMENTS = Object.keys(OWNERS) as readonly PseudoElement[];

export function mayHave({ name }: Element, pseudo: PseudoElement): boolean {
  return OWNERS[pseudo]?.includes(name) ?? true;
}

/** The result of the style stage: a document as it is at one moment. */
export interface Styles {
  readonly document: Document;
  /** What media queries were matched against. */
  readonly medium: Medium;
  /** The images that computed values refer to. */
  readonly imageUrls: ReadonlySet<string>;
  readonly counterStyles: ReadonlyMap<string, CounterStyleRule>;
  /** The query containers whose sizes these styles depend on. */
  readonly queriedContainers: ReadonlySet<Element>;
  /** Whether a declaration of this longhand has won on any element, now or before an edit. */
  declares(key: keyof ComputedValues): boolean;
  /** Whether the page has a rule for a pseudo-element. */
  hasRulesFor(pseudo: string): boolean;
  /** Every element of the flat tree has one, even under `display: none`. */
  of(element: Element): ComputedStyle;
  /** The same object as in earlier styles, unless the element or something in it has been edited or restyled since. */
  versionOf(element: Element): object | undefined;
  /** Nothing where no rule matches the pseudo-element. It inherits from `parent`, by default its element. */
  ofPseudo(element: Element, pseudo: PseudoElement, parent?: ComputedStyle): ComputedStyle | undefined;
  /** The style that the element has under another parent, as in the tree of a `<use>` whose target is `copied`. */
  under(element: Element, parent: ComputedStyle, copied?: Element): ComputedStyle;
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
  /** Whether it has animations at any time. Only then is it animated. */
  affects(element: Element, pseudo: PseudoElement | undefined, style: ComputedStyle): boolean;
  animate(target: AnimationTarget): ComputedStyle;
  attribute(element: Element, name: string): string | undefined;
}
