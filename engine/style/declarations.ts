import type { SourceLocation, Warning, WarningCode } from '../host/warnings.ts';
import { parseDeclarations, type RawDeclaration } from '../syntax/rules.ts';
import { parseAll } from '../syntax/stream.ts';
import { serializeTokens, someToken, type Token } from '../syntax/tokens.ts';
import { isForOtherEngines, isIgnoredProperty } from './ignored.ts';
import type { Shorthand, SpecifiedValue } from './property.ts';
import { fromPrefixedSyntax, repairQuirkyValue } from './quirks.ts';
import { customLonghand, findLonghand, findShorthand, type Longhand } from './table.ts';
import { wideKeywordOf, type WideKeyword } from './values/identifiers.ts';
import { hasSubstitution, isCustomPropertyName, isSubstitutable, Template } from './variables/substitution.ts';

/** Where some CSS came from. */
export interface CssSource {
  readonly baseUrl: string;
  locate(offset: number): SourceLocation;
}

/** For declarations that the page did not write. */
export const NO_SOURCE: CssSource = { baseUrl: 'about:blank', locate: () => ({}) };

/** What a declaration gives one longhand. */
export interface ParsedValue {
  readonly value: SpecifiedValue<unknown> | WideKeyword;
  readonly tokens: readonly Token[];
}

/** A longhand's share of a declaration that waits for `var()` substitution (CSS Variables §3.2). */
export interface PendingValue {
  /** The property as written, which may be a shorthand. */
  readonly name: string;
  readonly template: Template<readonly ParsedValue[]>;
  readonly part: number;
}

/** A valid declaration of one longhand or custom property. It belongs to no page, so pages can share it. */
export interface ParsedDeclaration {
  readonly longhand: Longhand;
  readonly value: ParsedValue['value'] | PendingValue;
  readonly tokens: readonly Token[];
  readonly important: boolean;
  readonly offset: number;
}

export interface Declaration extends ParsedDeclaration {
  readonly source: CssSource;
}

/** A warning that has no page yet. */
export interface Problem {
  readonly code: WarningCode;
  readonly message: string;
  readonly offset: number;
  /** The declaration, where its value was invalid. */
  readonly dropped?: RawDeclaration;
}

export function report({ code, message, offset }: Problem, source: CssSource, warn: (warning: Warning) => void): void {
  warn({ code, message, ...source.locate(offset) });
}

/** Tokens as text that is short enough for a message. */
export function excerpt(tokens: readonly Token[]): string {
  const text = serializeTokens(tokens);
  return text.length > 100 ? `${text.slice(0, 100)}...` : text;
}

const NO_TOKENS: readonly Token[] = [];

function parseValues(
  tokens: readonly Token[],
  longhands: readonly Longhand[],
  shorthand: Shorthand | undefined,
): ParsedValue[] | undefined {
  const wide = wideKeywordOf(tokens);
  if (wide) return longhands.map(() => ({ value: wide, tokens }));
  const parts = shorthand ? parseAll(tokens, shorthand.expand) : [tokens];
  if (!parts) return undefined;
  const values: ParsedValue[] = [];
  for (const [index, { type }] of longhands.entries()) {
    const part = parts[index];
    const value = part ? parseAll(part, type.parse) : 'initial';
    if (!value) return undefined;
    values.push({ value, tokens: part ?? NO_TOKENS });
  }
  return values;
}

function longhandsOf(name: string, shorthand: Shorthand | undefined): Longhand[] {
  if (isCustomPropertyName(name)) return [customLonghand(name)];
  return (shorthand?.longhands ?? [name]).map(findLonghand).filter((longhand) => longhand !== undefined);
}

/** Pages list prefixed values before the standard one, and expect all that a browser does not know to be dropped. */
function hasVendorValue(tokens: readonly Token[]): boolean {
  return someToken(tokens, ({ type, keyword }) => type !== 'string' && /^-(?:moz|ms|o|khtml|webkit)-/.test(keyword));
}

/**
 * Expands shorthands and parses values. An invalid value drops its whole declaration, and adds to `problems` unless
 * it was meant for another engine.
 */
export function parseDeclaration(raw: RawDeclaration, isQuirks: boolean, problems: Problem[]): ParsedDeclaration[] {
  const { name, value: tokens, important, offset } = raw;
  const shorthand = findShorthand(name);
  const longhands = longhandsOf(name, shorthand);
  if (longhands.length === 0) {
    const message = `The property ${name} is not supported.`;
    if (!isIgnoredProperty(name) && !isForOtherEngines(name)) {
      problems.push({ code: 'UNSUPPORTED_PROPERTY', message, offset });
    }
    return [];
  }

  const parse = (given: readonly Token[]): ParsedValue[] | undefined => {
    const values = parseValues(given, longhands, shorthand);
    const repaired = !values && isQuirks && repairQuirkyValue(name, given);
    return repaired ? parseValues(repaired, longhands, shorthand) : values;
  };
  const isPending = hasSubstitution(tokens);
  const isValid = (!isPending && !isCustomPropertyName(name)) || isSubstitutable(tokens);
  if (isValid && isPending) {
    const template = new Template(tokens, parse);
    return longhands.map((longhand, part) => ({
      longhand,
      value: { name, template, part },
      tokens,
      important,
      offset,
    }));
  }
  const values = isValid && parse(fromPrefixedSyntax(name, tokens));
  if (values) {
    return values.map((each, i) => ({
      longhand: longhands[i]!,
      value: each.value,
      tokens: each.tokens,
      important,
      offset,
    }));
  }
  const message = `${name}: ${excerpt(tokens)} is invalid or not supported.`;
  if (!hasVendorValue(tokens)) problems.push({ code: 'INVALID_VALUE', message, offset, dropped: raw });
  return [];
}

/** Puts a declaration on a page, `shift` characters further into its source. */
export function withSource(parsed: ParsedDeclaration, source: CssSource, shift: number = 0): Declaration {
  const { longhand, value, tokens, important, offset } = parsed;
  return { longhand, value, tokens, important, offset: offset + shift, source };
}

/** `parseDeclaration`, for a caller that has a page to warn. */
export function compileDeclaration(
  raw: RawDeclaration,
  source: CssSource,
  warn: (warning: Warning) => void,
): Declaration[] {
  const problems: Problem[] = [];
  const declarations = parseDeclaration(raw, false, problems);
  for (const problem of problems) report(problem, source, warn);
  return declarations.map((declaration) => withSource(declaration, source));
}

export function compileBlock(
  tokens: readonly Token[],
  source: CssSource,
  warn: (warning: Warning) => void,
): Declaration[] {
  return parseDeclarations(tokens).flatMap((raw) => compileDeclaration(raw, source, warn));
}
