import type { Element } from '../dom/nodes.ts';
import { flatParent } from '../dom/shadow.ts';
import { PlacedRule } from '../style/cascade/rules.ts';
import type { Styles } from '../style/styles.ts';
import { wideKeywordOf } from '../style/values/identifiers.ts';
import { parseDeclarations, type RawDeclaration } from '../syntax/rules.ts';
import { serializeTokens, tokenize } from '../syntax/tokens.ts';

/** The undrawn properties that scripts are known to read, with their initial values. */
const INITIAL_VALUES: Readonly<Record<string, string>> = {
  cursor: 'auto',
  'caret-color': 'auto',
  'user-select': 'auto',
  'touch-action': 'auto',
  'overflow-anchor': 'auto',
  'overscroll-behavior': 'auto',
  'scroll-behavior': 'auto',
};
const INHERITED = new Set(['cursor', 'caret-color']);

/** The declarations of a property that apply to an element, from the weakest to the strongest. */
function declarationsOf(element: Element, property: string, styles: Styles): RawDeclaration[] {
  const inRules = styles.blocksOf(element).flatMap((block) => (block instanceof PlacedRule ? block.rule.raw : []));
  const inline = parseDeclarations(tokenize(element.attributes.get('style') ?? ''));
  const found = [...inRules, ...inline].filter(({ name }) => name.replace('-webkit-', '') === property);
  return found.sort((a, b) => Number(a.important) - Number(b.important));
}

/**
 * The value of a property that is not in the property table, because it changes no picture. It is cascaded only when
 * it is asked for, and stays as it was written.
 */
export function undrawnValue(element: Element, name: string, styles: Styles): string {
  const tokens = declarationsOf(element, name, styles).at(-1)?.value;
  const keyword = tokens ? wideKeywordOf(tokens) : 'unset';
  if (!keyword) return serializeTokens(tokens!);
  const inherits = keyword === 'inherit' || (keyword !== 'initial' && INHERITED.has(name));
  const parent = flatParent(element);
  if (inherits && parent) return undrawnValue(parent, name, styles);
  return Object.hasOwn(INITIAL_VALUES, name) ? INITIAL_VALUES[name]! : '';
}
