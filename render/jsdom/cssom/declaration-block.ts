import { parseDeclaration, type ParsedDeclaration } from '../../../engine/style/declarations.ts';
import { canonicalName } from '../../../engine/style/inline-style.ts';
import { findLonghand, findShorthand } from '../../../engine/style/table.ts';
import { isCustomPropertyName, isSubstitutable } from '../../../engine/style/variables/substitution.ts';
import { serializeNumber } from '../../../engine/syntax/length.ts';
import type { RawDeclaration } from '../../../engine/syntax/rules.ts';
import { isDelim, serializeTokens, someToken, tokenize, type Token } from '../../../engine/syntax/tokens.ts';
import { serializeLonghand, serializeShorthand } from './specified-values.ts';

/** One longhand of a block. */
interface Entry {
  /** The declaration that set it, which may be of a shorthand. */
  readonly written: RawDeclaration;
  /** Nothing for a property that the engine does not read. Its value is kept as it was written. */
  readonly parsed: ParsedDeclaration | undefined;
  text?: string;
  shorthandText?: string;
}

export interface BlockGrammar {
  readonly isQuirks: boolean;
  /** Whether to keep a name that is not in the property table. */
  keeps(name: string): boolean;
  /** The block of an at-rule such as `@font-face` holds descriptors, and the property table says nothing about those. */
  readonly hasDescriptors?: boolean;
}

function textOf(entry: Entry): string {
  return (entry.text ??= entry.parsed ? serializeLonghand(entry.parsed) : serializeTokens(entry.written.value));
}

/** Canonical numbers have six digits. The engine reads a block's text, so there a value that has more stays as written. */
function exactly(canonical: string, tokens: readonly Token[]): string {
  const isRounded = (token: Token): boolean =>
    Number(serializeNumber(token.number)) !== token.number ||
    (token.keyword === 'calc' && someToken(token.children, (each) => isDelim(each, '/')));
  return someToken(tokens, isRounded) ? serializeTokens(tokens) : canonical;
}

/** A "CSS declaration block" (CSSOM §6.6): longhands in order, each at most once. */
export class DeclarationBlock {
  private readonly grammar: BlockGrammar;
  private readonly entries = new Map<string, Entry>();

  constructor(declarations: readonly RawDeclaration[], grammar: BlockGrammar) {
    this.grammar = grammar;
    for (const written of declarations) {
      for (const [name, entry] of this.expand({ ...written, name: canonicalName(written.name) })) {
        if (this.entries.get(name)?.written.important && !written.important) continue;
        this.entries.delete(name);
        this.entries.set(name, entry);
      }
    }
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  /** A shorthand is written where one declaration of it still decides all its longhands. */
  get text(): string {
    const lines = new Map<object, string>();
    for (const [name, entry] of this.entries) {
      const { written } = entry;
      if (lines.has(written)) continue;
      const line = (property: string, value: string): string =>
        `${property}: ${value}${written.important ? ' !important' : ''};`;
      const whole = written.name === name ? textOf(entry) : this.textAsWritten(written);
      if (whole !== undefined) lines.set(written, line(written.name, exactly(whole, written.value)));
      else lines.set(entry, line(name, exactly(textOf(entry), entry.parsed!.tokens)));
    }
    // What overrides a part of a shorthand that waits for `var()` has to come after it.
    const texts = [...lines];
    const isOverridden = ([key]: [object, string]): boolean => 'name' in key && !this.isWhole(key as RawDeclaration);
    return [...texts.filter(isOverridden), ...texts.filter((each) => !isOverridden(each))]
      .map(([, line]) => line)
      .join(' ');
  }

  value(property: string): string {
    const name = canonicalName(property);
    const entries = this.longhandsOf(name).map((each) => this.entries.get(each));
    const [first] = entries;
    if (!first || entries.some((entry) => entry?.written.important !== first.written.important)) return '';
    if (this.entries.has(name)) return textOf(first);
    if (first.written.name === name && this.isWhole(first.written)) return this.textAsWritten(first.written)!;
    return serializeShorthand(name, (entries as Entry[]).map(textOf));
  }

  isImportant(property: string): boolean {
    return this.longhandsOf(canonicalName(property)).every((name) => this.entries.get(name)?.written.important);
  }

  /** Says whether the value was valid. */
  set(property: string, text: string, important: boolean): boolean {
    const value = tokenize(text);
    const entries = isSubstitutable(value)
      ? this.expand({ name: canonicalName(property), value, important, offset: 0 })
      : [];
    for (const [name, entry] of entries) {
      // A logical and a physical longhand may set the same value, and then their order decides.
      if (this.isFollowedByRival(name)) this.entries.delete(name);
      this.entries.set(name, entry);
    }
    return entries.length > 0;
  }

  /** Says whether there was anything to remove. */
  remove(property: string): boolean {
    return this.longhandsOf(canonicalName(property)).filter((name) => this.entries.delete(name)).length > 0;
  }

  private longhandsOf(name: string): readonly string[] {
    return (!this.grammar.hasDescriptors && findShorthand(name)?.longhands) || [name];
  }

  private expand(written: RawDeclaration): [string, Entry][] {
    const { name, value } = written;
    const { isQuirks, keeps, hasDescriptors } = this.grammar;
    if (!hasDescriptors && (isCustomPropertyName(name) || findLonghand(name) || findShorthand(name))) {
      return parseDeclaration(written, isQuirks, []).map((parsed) => [parsed.longhand.name, { written, parsed }]);
    }
    return value.length > 0 && (hasDescriptors || keeps(name)) ? [[name, { written, parsed: undefined }]] : [];
  }

  private isFollowedByRival(name: string): boolean {
    const own = this.entries.get(name)?.parsed?.longhand;
    if (!own || own.isCustom) return false;
    const later = this.names.slice(this.names.indexOf(name) + 1).map(findLonghand);
    return later.some((other) => other && Boolean(other.physical) !== Boolean(own.physical));
  }

  private isWhole(written: RawDeclaration): boolean {
    return this.longhandsOf(written.name).every((name) => this.entries.get(name)?.written === written);
  }

  /** The value of a shorthand's declaration. Nothing where it is better written as what is left of its longhands. */
  private textAsWritten(written: RawDeclaration): string | undefined {
    const entries = [...this.entries.values()].filter((entry) => entry.written === written);
    if (typeof entries[0]!.parsed?.value === 'object') return serializeTokens(written.value);
    if (!this.isWhole(written)) return undefined;
    const texts = this.longhandsOf(written.name).map((name) => textOf(this.entries.get(name)!));
    return (entries[0]!.shorthandText ??= serializeShorthand(written.name, texts, written.value));
  }
}
