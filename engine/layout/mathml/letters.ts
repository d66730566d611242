import type { SizedFace } from '../../host/fonts.ts';
import type { StyleValues } from '../../style/derived.ts';
import { mathItalic } from '../../style/text-transform.ts';

/** Text as a font without mathematical characters can show it. */
interface Lettering {
  readonly text: string;
  readonly changes: Partial<StyleValues>;
}

const [BOLD, ITALIC] = [{ fontWeight: 700 }, { fontStyle: 'italic' }] as const;

/** The Mathematical Alphanumeric Symbols that a text family has a face for. */
const ALPHABETS: readonly (readonly [RegExp, Partial<StyleValues>])[] = [
  [/^[\u{1d400}-\u{1d433}\u{1d6a8}-\u{1d6e1}\u{1d7ce}-\u{1d7d7}]+$/u, BOLD],
  [/^[\u{1d434}-\u{1d467}\u{1d6a4}\u{1d6a5}\u{1d6e2}-\u{1d71b}]+$/u, ITALIC],
  [/^[\u{1d468}-\u{1d49b}\u{1d71c}-\u{1d755}]+$/u, { ...BOLD, ...ITALIC }],
];

/** Symbols that text fonts have under another code. */
const LOOK_ALIKES: Readonly<Record<string, string>> = {
  '⋅': '·',
  '∗': '*',
  '∶': ':',
  '∼': '~',
  '∖': '\\',
  '⋯': '···',
  '∘': '◦',
  '∅': 'Ø',
};

export function lacks(face: SizedFace, text: string): boolean {
  return [...text].some((character) => !face.has(character.codePointAt(0)!));
}

/** §4.2 makes a lone letter italic by giving it another code. A font that lacks that code has an italic face instead. */
export function letteringOf(text: string, isMathAuto: boolean, face: SizedFace): Lettering {
  const shown = isMathAuto ? mathItalic(text) : text;
  const isBorrowed = shown !== text && lacks(face, mathItalic('x'));
  if (isBorrowed) return { text, changes: ITALIC };
  if (!lacks(face, shown)) return { text: shown, changes: {} };
  const changes = ALPHABETS.find(([pattern]) => pattern.test(shown))?.[1];
  if (changes) return { text: shown.normalize('NFKC'), changes };
  return { text: Object.hasOwn(LOOK_ALIKES, shown) ? LOOK_ALIKES[shown]! : shown, changes: {} };
}
