import { parseDeclarations } from '../syntax/rules.ts';
import { serializeTokens, tokenize } from '../syntax/tokens.ts';
import { compileDeclaration } from './declarations.ts';
import { findLonghand } from './table.ts';

const NOWHERE = { baseUrl: 'about:blank', locate: () => ({}) };

export function getSpecifiedValue(styleText: string, name: string): string {
  const declaration = parseDeclarations(tokenize(styleText))
    .flatMap((raw) => compileDeclaration(raw, NOWHERE, () => {}))
    .findLast(({ longhand }) => longhand === findLonghand(name));
  if (!declaration) return '';
  if (typeof declaration.value === 'string') return declaration.value;
  return (declaration.longhand.type.serializeSpecified ?? serializeTokens)(declaration.tokens);
}

export function withProperty(styleText: string, name: string, value: string, priority: string): string {
  return `${styleText}; ${name}: ${value}${priority ? ' !important' : ''}`;
}
