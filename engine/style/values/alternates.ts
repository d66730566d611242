import type { Alternate } from '../../host/fonts.ts';
import { parseAll, type TokenStream } from '../../syntax/stream.ts';
import type { ValueType } from '../property.ts';
import { parseCustomIdent } from './identifiers.ts';

const KINDS = ['stylistic', 'styleset', 'character-variant', 'swash', 'ornaments', 'annotation'] as const;

function parseAlternate(stream: TokenStream): Alternate | undefined {
  if (stream.keyword('historical-forms')) return { kind: 'historical-forms', names: [] };
  const token = stream.peek();
  const kind = token?.type === 'function' && KINDS.find((each) => each === token.keyword);
  if (!kind) return undefined;
  const names = parseAll(token.children, (inner) => inner.commaList(() => parseCustomIdent(inner)?.value));
  if (!names || (names.length > 1 && kind !== 'styleset' && kind !== 'character-variant')) return undefined;
  stream.next();
  return { kind, names };
}

/** `font-variant-alternates` (CSS Fonts §6.8). What a name stands for depends on the family, so it is kept. */
export const alternates: ValueType<readonly Alternate[]> = {
  parse(stream) {
    if (stream.keyword('normal')) return () => [];
    const list = stream.repeat(parseAlternate);
    const isValid = list.length > 0 && new Set(list.map(({ kind }) => kind)).size === list.length;
    return isValid ? () => list : undefined;
  },
  serialize: (list) =>
    list.map(({ kind, names }) => (names.length > 0 ? `${kind}(${names.join(', ')})` : kind)).join(' ') || 'normal',
};
