import { parseDeclarations, type RawDeclaration } from '../syntax/rules.ts';
import { asciiLowerCase, serializeTokens, tokenize } from '../syntax/tokens.ts';
import { parseDeclaration, type ParsedDeclaration } from './declarations.ts';
import { isCustomPropertyName, isSubstitutable } from './variables/substitution.ts';
import { ALIASES, findShorthand } from './table.ts';

// A declaration block (CSSOM §6.6), over the text of a `style` attribute.

export function canonicalName(name: string): string {
  return isCustomPropertyName(name) ? name : (ALIASES.get(asciiLowerCase(name)) ?? asciiLowerCase(name));
}

function longhandNames(name: string): readonly string[] {
  return findShorthand(name)?.longhands ?? [canonicalName(name)];
}

function expand(raw: RawDeclaration): ParsedDeclaration[] {
  return parseDeclaration(raw, false, []);
}

function serializeDeclaration({ name, value, important }: RawDeclaration): string {
  return `${name}: ${serializeTokens(value)}${important ? ' !important' : ''};`;
}

function serializeLonghand({ longhand, value, tokens }: ParsedDeclaration): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'function') return (longhand.type.serializeSpecified ?? serializeTokens)(tokens);
  // A longhand has no text of its own while its shorthand waits for `var()`.
  return findShorthand(value.name) ? '' : serializeTokens(tokens);
}

/** `getPropertyValue`. A shorthand has a value only where one declaration of it decides all its longhands. */
export function getSpecifiedValue(styleText: string, property: string): string {
  const name = canonicalName(property);
  const raws = parseDeclarations(tokenize(styleText));
  const all = raws.flatMap(expand);
  const winners = longhandNames(name).map((each) => {
    const candidates = all.filter(({ longhand }) => longhand.name === each);
    return candidates.findLast(({ important }) => important) ?? candidates.at(-1);
  });
  const [first] = winners;
  if (!first || winners.some((winner) => winner?.offset !== first.offset)) return '';
  if (!findShorthand(name)) return serializeLonghand(first);
  const raw = raws.find(({ offset }) => offset === first.offset)!;
  return canonicalName(raw.name) === name ? serializeTokens(raw.value) : '';
}

/** What is left of a declaration without some longhands. Only a shorthand that loses a part is taken apart. */
function without(raw: RawDeclaration, names: readonly string[]): RawDeclaration[] {
  const declarations = expand(raw);
  const kept = declarations.filter(({ longhand }) => !names.includes(longhand.name));
  if (kept.length === declarations.length) return canonicalName(raw.name) === names[0] ? [] : [raw];
  if (kept.some(({ value }) => typeof value === 'object')) return [raw];
  return kept.map(({ longhand, value, tokens }) => ({
    ...raw,
    name: longhand.name,
    value: typeof value === 'string' ? tokenize(value) : tokens,
  }));
}

/** `setProperty`: the attribute's new text. An empty value removes the property, and an invalid one changes nothing. */
export function withProperty(styleText: string, property: string, text: string, priority: string): string {
  const name = canonicalName(property);
  const value = tokenize(text);
  const added = { name, value, important: priority !== '', offset: 0 };
  const isValid = /^(?:important)?$/i.test(priority) && isSubstitutable(value) && expand(added).length > 0;
  if (text !== '' && !isValid) return styleText;
  const kept = parseDeclarations(tokenize(styleText)).flatMap((raw) => without(raw, longhandNames(name)));
  return (text === '' ? kept : [...kept, added]).map(serializeDeclaration).join(' ');
}
