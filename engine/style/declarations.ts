import type { SourceLocation, Warning } from '../host/warnings.ts';
import type { RawDeclaration } from '../syntax/rules.ts';
import { parseAll } from '../syntax/stream.ts';
import { serializeTokens, type Token } from '../syntax/tokens.ts';
import type { SpecifiedValue } from './property.ts';
import { findLonghand, findShorthand, type Longhand } from './table.ts';

export type WideKeyword = 'initial' | 'inherit' | 'unset';

/** Where some CSS came from. */
export interface CssSource {
  readonly baseUrl: string;
  locate(offset: number): SourceLocation;
}

/** A valid declaration of one longhand. */
export interface Declaration {
  readonly longhand: Longhand;
  readonly value: SpecifiedValue<unknown> | WideKeyword;
  readonly tokens: readonly Token[];
  readonly important: boolean;
  readonly source: CssSource;
  readonly offset: number;
}

/** Expands shorthands and parses values. An invalid value drops its whole declaration, with a warning. */
export function compileDeclaration(
  raw: RawDeclaration,
  source: CssSource,
  warn: (warning: Warning) => void,
): Declaration[] {
  const { name, value: tokens, important, offset } = raw;
  const shorthand = findShorthand(name);
  const longhands = (shorthand?.longhands ?? [name]).map(findLonghand).filter((longhand) => longhand !== undefined);
  if (longhands.length === 0) {
    warn({ code: 'UNSUPPORTED_PROPERTY', message: `The property ${name} is not supported.`, ...source.locate(offset) });
    return [];
  }
  const wide = parseAll(tokens, (stream) => stream.keyword('initial', 'inherit', 'unset'));
  const parts = shorthand && !wide ? parseAll(tokens, shorthand.expand) : longhands.map(() => tokens);
  const declarations: Declaration[] = [];
  for (const [index, longhand] of longhands.entries()) {
    const part = parts?.[index];
    const value = wide ?? (part ? parseAll(part, longhand.type.parse) : parts && 'initial');
    if (!value) {
      warn({
        code: 'INVALID_VALUE',
        message: `${name}: ${serializeTokens(tokens)} is invalid or not supported.`,
        ...source.locate(offset),
      });
      return [];
    }
    declarations.push({ longhand, value, tokens: part ?? [], important, source, offset });
  }
  return declarations;
}
