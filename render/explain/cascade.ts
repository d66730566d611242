import type { Blend } from '../../engine/animation/effect-stack.ts';
import type { Element } from '../../engine/dom/nodes.ts';
import { revertedTo } from '../../engine/style/cascade/priority.ts';
import { traceCascade, type TracedDeclaration } from '../../engine/style/cascade/trace.ts';
import type { Styles } from '../../engine/style/styles.ts';
import { transformAttributeOf } from '../../engine/style/svg-attributes.ts';
import { hasTrait, longhandsWith } from '../../engine/style/table.ts';
import type { Entry } from './entries.ts';
import type { ExplainedDeclaration, ExplainedProperty, Reason } from './format.ts';
import { shorten } from './labels.ts';
import { computedText } from './reasons/causes.ts';
import { SECTIONS } from './reasons/sections.ts';
import { describeOrigin, describeValue } from './wording.ts';

/** The properties that say where a box is, and when and whether it is painted. */
// prettier-ignore
const TRACED = new Set([
  ...longhandsWith('transform-input').map(({ name }) => name),
  'transform-style', 'perspective', 'perspective-origin', 'backface-visibility', 'position',
  'top', 'right', 'bottom', 'left', 'z-index', 'float', 'display', 'width', 'height', 'overflow-x', 'overflow-y',
  'visibility', 'opacity', 'filter', 'clip-path', 'mix-blend-mode', 'isolation', 'contain', 'will-change',
  'backdrop-filter', 'mask-image', 'content-visibility', 'offset-path', 'offset-distance',
  'position-anchor', 'position-area', 'position-try-fallbacks', 'position-visibility',
]);

/** For each of the properties that something declares: which declaration won, and which lost. */
export function explainCascade({ element, pseudo, style }: Entry, styles: Styles): ExplainedProperty[] {
  const traced = element ? traceCascade(styles, element, TRACED, pseudo) : [];
  const declared = new Set(traced.map(({ property }) => property));
  return [...TRACED]
    .filter((property) => declared.has(property))
    .map((property) => ({
      property,
      computed: computedText(style, property),
      declarations: judge(traced.filter((each) => each.property === property)).map((each) => ({
        ...each,
        value: shorten(each.value || attributeFor(property, element!), 200),
      })),
    }));
}

/** The transform attributes have a grammar of their own, and leave no tokens. */
function attributeFor(property: string, element: Element): string {
  return element.attributes.get(property === 'transform' ? transformAttributeOf(element) : property) ?? '';
}

/** The strongest wins, unless it hands the decision back with `revert`. */
function judge(traced: readonly TracedDeclaration[]): ExplainedDeclaration[] {
  // Only declarations in the layers below this one are still in the running.
  let ceiling = Infinity;
  const outcomeOf = ({ value, layer, isValid }: TracedDeclaration): ExplainedDeclaration['outcome'] => {
    if (!isValid) return 'invalid';
    if (layer >= ceiling) return 'lost';
    if (value === 'revert-rule') return 'reverted';
    const reverts = value === 'revert' || value === 'revert-layer';
    ceiling = reverts ? revertedTo(value, layer) : -Infinity;
    return reverts ? 'reverted' : 'won';
  };
  return traced.map((each) => ({
    value: each.value,
    selector: each.selector && shorten(each.selector, 120),
    origin: each.origin,
    important: each.important,
    outcome: outcomeOf(each),
    ...each.location,
  }));
}

export function isAuthored({ declarations }: ExplainedProperty): boolean {
  return declarations.some(({ origin }) => origin !== 'user-agent');
}

/** The transform properties in words. Their declarations replace each other, where people expect them to add up. */
export function cascadeReasons(cascade: readonly ExplainedProperty[], blends: readonly Blend[]): Reason[] {
  return cascade
    .filter((each) => hasTrait(each.property, 'transform-input') && isAuthored(each))
    .map(({ property, declarations }) => {
      const sentences = declarations.map((each) => sentenceFor(property, each));
      const cause = blends.findLast((blend) => blend.property === property)?.cause;
      const isImportant = declarations.some(({ outcome, important }) => outcome === 'won' && important);
      if (cause === 'transition') sentences.push('A transition is on its way there.');
      else if (cause) sentences.push(isImportant ? 'That also beats its animation.' : 'An animation lies over that.');
      return { topic: 'cascade', text: sentences.join(' '), section: SECTIONS.cascade };
    });
}

function sentenceFor(property: string, declaration: ExplainedDeclaration): string {
  const [value, origin] = [describeValue(declaration), describeOrigin(declaration)];
  switch (declaration.outcome) {
    case 'won':
      return `${property}: ${value} is set by ${origin}.`;
    case 'lost':
      return `${value}, from ${origin}, lost.`;
    case 'reverted':
      return `${property}: ${value}, from ${origin}, leaves it to a weaker declaration.`;
    case 'invalid':
      return `${property}: ${value}, from ${origin}, is invalid and was dropped.`;
  }
}
