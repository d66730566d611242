import { enforceLimit, type Limits } from '../../host/limits.ts';
import { isDeclaration, parseBlockContents } from '../../syntax/rules.ts';
import { isDelim, tokenize } from '../../syntax/tokens.ts';
import { parseDeclaration, withSource, type CssSource, type Declaration, type Problem } from '../declarations.ts';
import { cachedParser } from './parse-cache.ts';
import { syntaxProblem } from './parse-sheet.ts';
import type { ParsedBlock } from './parsed-sheet.ts';
import { weightOf } from './weight.ts';

const CACHED_CHARACTERS = 2 ** 18;

interface Piece extends ParsedBlock {
  /** Whether a semicolon after it would end it, rather than fall in a string, comment, escape or block. */
  readonly isClosed: boolean;
}

function parsePiece(text: string, isQuirks: boolean, limits: Limits): Piece {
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

const lookUpPiece = cachedParser(CACHED_CHARACTERS, parsePiece);

/** Style attributes differ, but their declarations repeat, so each declaration is looked up by its text. */
export function parseStyleAttribute(
  text: string,
  source: CssSource,
  isQuirks: boolean,
  limits: Limits,
): { declarations: Declaration[]; problems: Problem[] } {
  const lookUp = (piece: string): Piece => lookUpPiece(piece, isQuirks, limits);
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
