import { elementsIn, type Document, type Element } from '../../dom/nodes.ts';
import { tokenize } from '../../syntax/tokens.ts';
import { MatchContext, type MatchOptions } from './context.ts';
import { matchesAny } from './match.ts';
import { parseSelectorList } from './parse.ts';

/** The matching elements in tree order, or nothing where the selector is invalid. */
export function querySelectorAll(document: Document, text: string, options: MatchOptions = {}): Element[] | undefined {
  const selectors = parseSelectorList(tokenize(text), { isQuirks: document.mode === 'quirks', namespaces: new Map() });
  const context = new MatchContext(document, options);
  return selectors && elementsIn(document.root).filter((element) => matchesAny(selectors, element, context));
}
