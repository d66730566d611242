import type { Warning } from '../host/warnings.ts';
import { parseDeclarations, parseRules } from '../syntax/rules.ts';
import { serializeTokens, tokenize, type Token } from '../syntax/tokens.ts';
import { compileDeclaration, type CssSource, type Declaration } from './declarations.ts';
import { compileSelectors, type Selector } from './selectors.ts';

export interface StyleRule {
  readonly selectors: readonly Selector[];
  readonly declarations: readonly Declaration[];
}

/** A rule that the cascade only collects. Its block is read by whoever uses it. */
export interface DescriptorRule {
  readonly prelude: readonly Token[];
  readonly block: readonly Token[];
  readonly source: CssSource;
  readonly offset: number;
}

export interface StyleSheet {
  readonly rules: StyleRule[];
  readonly fontFaces: DescriptorRule[];
  readonly keyframes: DescriptorRule[];
}

export function compileBlock(
  tokens: readonly Token[],
  source: CssSource,
  warn: (warning: Warning) => void,
): Declaration[] {
  return parseDeclarations(tokens).flatMap((raw) => compileDeclaration(raw, source, warn));
}

export function parseStyleSheet(text: string, source: CssSource, warn: (warning: Warning) => void): StyleSheet {
  const sheet: StyleSheet = { rules: [], fontFaces: [], keyframes: [] };
  for (const { name, prelude, block = [], offset } of parseRules(tokenize(text))) {
    if (name === 'font-face') sheet.fontFaces.push({ prelude, block, source, offset });
    else if (name === 'keyframes') sheet.keyframes.push({ prelude, block, source, offset });
    else if (name) warn({ code: 'UNSUPPORTED_RULE', message: `@${name} is not supported.`, ...source.locate(offset) });
    else {
      const selectors = compileSelectors(serializeTokens(prelude));
      if (selectors) sheet.rules.push({ selectors, declarations: compileBlock(block, source, warn) });
    }
  }
  return sheet;
}
