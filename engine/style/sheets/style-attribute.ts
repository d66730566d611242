import { enforceLimit, type Limits } from '../../host/limits.ts';
import { isDeclaration, parseBlockContents } from '../../syntax/rules.ts';
import { isDelim, tokenize } from '../../syntax/tokens.ts';
import { parseDeclaration, withSource, type CssSource, type Declaration, type Problem } from '../declarations.ts';
import { cachedParser, weightOf } from './parse-cache.ts';
import { syntaxProblem } from './parse-sheet.ts';
import type { ParsedBlock } from './parsed-sheet.ts';

const CACHED_CHARACTERS = 2 ** 18;

interface Statement extends ParsedBlock {
  /** Whether a semicolon after it would end it, rather than fall in a string, comment, escape or block. */
  readonly isClosed: boolean;
}

function parseStatement(text: string, isQuirks: boolean, limits: Limits): Statement {
  const problems: Problem[] = [];
  const terminated = tokenize(`${text};`, limits);
  enforceLimit(limits, 'cssTokens', weightOf(terminated));
  const isClosed = isDelim(terminated.at(-1), ';') && terminated.at(-1)!.offset === text.length;
  const declarations = parseBlockContents(isClosed ? terminated : tokenize(text, limits)).flatMap((item) => {
    if (isDeclaration(item)) return parseDeclaration(item, isQuirks, problems);
    const problem = syntaxProblem(item);
    if (problem) problems.push(problem);
    return [];
  });
  return { declarations, problems, isClosed };
}

const lookUpStatement = cachedParser(CACHED_CHARACTERS, parseStatement);

/** Style attributes differ, but their declarations repeat, so each declaration is looked up by its text. */
export function parseStyleAttribute(
  text: string,
  source: CssSource,
  isQuirks: boolean,
  limits: Limits,
): { declarations: Declaration[]; problems: Problem[] } {
  const lookUp = (statement: string): Statement => lookUpStatement(statement, isQuirks, limits);
  const declarations: Declaration[] = [];
  const problems: Problem[] = [];
  for (let start = 0; start < text.length;) {
    let end = text.indexOf(';', start);
    let block = end < 0 ? undefined : lookUp(text.slice(start, end));
    if (!block?.isClosed) {
      end = text.length;
      block = lookUp(text.slice(start));
    }
    for (const declaration of block.declarations) declarations.push(withSource(declaration, source, start));
    for (const problem of block.problems) problems.push({ ...problem, offset: problem.offset + start });
    enforceLimit(limits, 'cssTokens', declarations.length + problems.length);
    start = end + 1;
  }
  return { declarations, problems };
}
