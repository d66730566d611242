import type { Element } from '../dom/nodes.ts';
import { flatParent } from '../dom/shadow.ts';
import { flowMode } from '../geometry/logical.ts';
import { NO_EDGES, SIDES, type Edges, type Side, type Size } from '../geometry/rect.ts';
import { PlacedRule } from '../style/cascade/rules.ts';
import type { Styles } from '../style/styles.ts';
import { wideKeywordOf } from '../style/values/identifiers.ts';
import { resolveLength } from '../syntax/length.ts';
import { parseLengthPercentage } from '../syntax/numeric.ts';
import { parseDeclarations, type RawDeclaration } from '../syntax/rules.ts';
import { parseAll } from '../syntax/stream.ts';
import { serializeTokens, tokenize } from '../syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../syntax/units.ts';

/** The undrawn properties that scripts are known to read, with their initial values. */
const INITIAL_VALUES: Readonly<Record<string, string>> = {
  cursor: 'auto',
  'caret-color': 'auto',
  'user-select': 'auto',
  'touch-action': 'auto',
  'overflow-anchor': 'auto',
  'overscroll-behavior': 'auto',
  'scroll-behavior': 'auto',
  'scroll-snap-align': 'none',
  'scroll-snap-type': 'none',
  'scroll-margin': '0px',
  'scroll-padding': 'auto',
};
const INHERITED = new Set(['cursor', 'caret-color']);

/** The declarations of these names that apply to an element, from the weakest to the strongest. */
function declarationsOf(element: Element, matches: (name: string) => boolean, styles: Styles): RawDeclaration[] {
  const inRules = styles.blocksOf(element).flatMap((block) => (block instanceof PlacedRule ? block.rule.raw : []));
  const inline = parseDeclarations(tokenize(element.attributes.get('style') ?? ''));
  const found = [...inRules, ...inline].filter(({ name }) => matches(name.replace('-webkit-', '')));
  return found.sort((a, b) => Number(a.important) - Number(b.important));
}

/**
 * The value of a property that is not in the property table, because it changes no picture. It is cascaded only when
 * it is asked for, and stays as it was written.
 */
export function undrawnValue(element: Element, name: string, styles: Styles): string {
  const tokens = declarationsOf(element, (each) => each === name, styles).at(-1)?.value;
  const keyword = tokens ? wideKeywordOf(tokens) : 'unset';
  if (!keyword) return serializeTokens(tokens!);
  const inherits = keyword === 'inherit' || (keyword !== 'initial' && INHERITED.has(name));
  const parent = flatParent(element);
  if (inherits && parent) return undrawnValue(parent, name, styles);
  return Object.hasOwn(INITIAL_VALUES, name) ? INITIAL_VALUES[name]! : '';
}

/** `scroll-margin` or `scroll-padding` (CSS Scroll Snap §4.2 and §5.1) in px, from it and its physical longhands. */
export function scrollEdges(element: Element, name: string, basis: Size, styles: Styles): Edges {
  const edges = { ...NO_EDGES };
  const units = { ...DEFAULT_UNIT_CONTEXT, fontSize: styles.of(element).fontSize };
  const mode = flowMode(styles.of(element));
  const sidesByName: Record<string, readonly Side[]> = {
    '': SIDES,
    ...Object.fromEntries(SIDES.map((side) => [`-${side}`, [side]])),
    '-block': [mode.blockStart, mode.blockEnd],
    '-block-start': [mode.blockStart],
    '-block-end': [mode.blockEnd],
    '-inline': [mode.inlineStart, mode.inlineEnd],
    '-inline-start': [mode.inlineStart],
    '-inline-end': [mode.inlineEnd],
  };
  for (const declaration of declarationsOf(element, (each) => each.startsWith(name), styles)) {
    const [a, b = a, c = a, d = b] = declaration.value;
    for (const [index, side] of (sidesByName[declaration.name.slice(name.length)] ?? []).entries()) {
      const token = [a, b, c, d][index];
      const length = token && parseAll([token], parseLengthPercentage)?.(units);
      edges[side] = resolveLength(length ?? 0, side === 'left' || side === 'right' ? basis.width : basis.height);
    }
  }
  return edges;
}
