import { TextCache } from '../../host/cache.ts';
import { DEFAULT_LIMITS, type Limits } from '../../host/limits.ts';
import { isDeclaration, parseBlockContents } from '../../syntax/rules.ts';
import { tokenize } from '../../syntax/tokens.ts';
import { parseDeclaration, withSource, type CssSource, type Declaration, type Problem } from '../declarations.ts';
import { syntaxProblem } from './parse-sheet.ts';
import type { ParsedBlock } from './parsed-sheet.ts';

const CACHED_CHARACTERS = 2 ** 18;
const caches = {
  standard: new TextCache<ParsedBlock>(CACHED_CHARACTERS),
  quirks: new TextCache<ParsedBlock>(CACHED_CHARACTERS),
};

/** What could hide a semicolon, other than parentheses. */
const INTRICATE = /["'\\{[]|\/\*/;

function parseBlock(text: string, isQuirks: boolean, limits: Limits): ParsedBlock {
  const problems: Problem[] = [];
  const declarations = parseBlockContents(tokenize(text, limits)).flatMap((item) => {
    if (isDeclaration(item)) return parseDeclaration(item, isQuirks, problems);
    const problem = syntaxProblem(item);
    if (problem) problems.push(problem);
    return [];
  });
  return { declarations, problems };
}

/** Where the declaration at `start` ends, in text that is not intricate. */
function endOfDeclaration(text: string, start: number): number {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    const character = text[index];
    if (character === '(') depth++;
    else if (character === ')') depth = Math.max(0, depth - 1);
    else if (character === ';' && depth === 0) return index;
  }
  return text.length;
}

/** Style attributes differ, but their declarations repeat, so each declaration is looked up by its text. */
export function parseStyleAttribute(
  text: string,
  source: CssSource,
  isQuirks: boolean,
  limits: Limits,
): { declarations: Declaration[]; problems: Problem[] } {
  const parse = (piece: string): ParsedBlock => parseBlock(piece, isQuirks, limits);
  const cache = limits.cssDepth !== DEFAULT_LIMITS.cssDepth ? undefined : isQuirks ? caches.quirks : caches.standard;
  const isIntricate = INTRICATE.test(text);
  const declarations: Declaration[] = [];
  const problems: Problem[] = [];
  for (let start = 0; start < text.length;) {
    const end = isIntricate ? text.length : endOfDeclaration(text, start);
    const piece = text.slice(start, end);
    const block = cache ? cache.get(piece, parse) : parse(piece);
    for (const declaration of block.declarations) declarations.push(withSource(declaration, source, start));
    for (const problem of block.problems) problems.push({ ...problem, offset: problem.offset + start });
    start = end + 1;
  }
  return { declarations, problems };
}
