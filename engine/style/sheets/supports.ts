import { isDeclaration, parseBlockContents } from '../../syntax/rules.ts';
import { parseAll } from '../../syntax/stream.ts';
import { isDelim, type Token } from '../../syntax/tokens.ts';
import { parseDeclaration } from '../declarations.ts';
import { isIgnoredProperty } from '../ignored.ts';
import { parseSelectorList, type SelectorScope } from '../selectors/parse.ts';
import { parseCondition } from './condition.ts';
import { COLLECTED_RULES } from './parsed-sheet.ts';

const FONT_FORMATS = ['collection', 'opentype', 'truetype', 'woff', 'woff2'];
const FONT_TECHNOLOGIES = ['features-opentype', 'color-colrv0', 'color-colrv1', 'color-cbdt', 'variations'];
// prettier-ignore
const AT_RULES = [
  ...COLLECTED_RULES, 'container', 'import', 'layer', 'media', 'namespace', 'page', 'scope', 'starting-style', 'supports',
  'view-transition',
];

export function supportsDeclaration(tokens: readonly Token[]): boolean {
  const [item, ...others] = parseBlockContents(tokens);
  if (!item || others.length > 0 || !isDeclaration(item) || tokens.some((token) => isDelim(token, ';'))) return false;
  return (isIgnoredProperty(item.name) && item.value.length > 0) || parseDeclaration(item, false, []).length > 0;
}

function supportsFeature({ type, keyword, children }: Token, scope: SelectorScope): boolean {
  if (type === '(') return supportsDeclaration(children);
  if (keyword === 'selector') {
    const selectors = parseSelectorList(children, { ...scope, parent: undefined });
    return selectors?.length === 1 && !selectors[0]!.pseudo?.startsWith('-webkit-');
  }
  if (keyword === 'at-rule') {
    return AT_RULES.includes(parseAll(children, (stream) => stream.take('at-keyword'))?.keyword ?? '');
  }
  if (keyword !== 'font-format' && keyword !== 'font-tech') return false;
  const keywords = keyword === 'font-format' ? FONT_FORMATS : FONT_TECHNOLOGIES;
  return parseAll(children, (stream) => stream.keyword(...keywords)) !== undefined;
}

/** CSS Conditional §6. Nothing where the condition is malformed. */
export function evaluateSupports(tokens: readonly Token[], scope: SelectorScope): boolean | undefined {
  const condition = parseAll(tokens, (stream) =>
    parseCondition<void>(stream, (token) => () => supportsFeature(token, scope)),
  );
  return condition?.();
}
