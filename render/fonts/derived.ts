import { longs, packFont, words } from './pack.ts';
import type { Directory, StoredTable } from './sfnt.ts';

/** Fonts that are made here, for what a canvas has no call for. */

const FIRST_GLYPH_CODE = 0xf0000;
const LAST_GLYPH = 0xfffd;
const SHAPING_TABLES = ['GSUB', 'GPOS', 'kern', 'morx', 'mort', 'kerx', 'trak'];
const PICTURE_TABLES = ['CBDT', 'sbix', 'SVG ', 'CFF ', 'CFF2'];

/** No font has this noncharacter, so it shows as the font's own sign for a missing glyph. */
export const MISSING = '\uffff';

/** The private-use character that stands for a glyph in an indexed font. */
export function glyphCharacter(id: number): string {
  return id === 0 ? MISSING : String.fromCodePoint(FIRST_GLYPH_CODE + id);
}

const stored = (bytes: Buffer): StoredTable => ({ read: () => bytes });

/** Characters from `first` to `last` that have consecutive glyphs. */
type Group = readonly [first: number, last: number, glyph: number];

function characterMap(groups: readonly Group[]): Buffer {
  const header = [words(0, 1, 3, 10), longs(12), words(12, 0), longs(16 + 12 * groups.length, 0, groups.length)];
  return Buffer.concat([...header, ...groups.map((group) => longs(...group))]);
}

/**
 * A canvas draws only characters. This is the same font with a character for each glyph, and nothing to shape by. It
 * keeps its own characters too, from which FreeType learns how to hint it.
 */
export function indexedFont(directory: Directory, own: readonly (readonly [code: number, glyph: number])[]): Buffer {
  const tables = new Map([...directory].filter(([tag]) => !SHAPING_TABLES.includes(tag)));
  const groups = own.map(([code, glyph]): Group => [code, code, glyph]);
  groups.push([FIRST_GLYPH_CODE + 1, FIRST_GLYPH_CODE + LAST_GLYPH, 1]);
  return packFont(tables.set('cmap', stored(characterMap(groups))));
}

/** The same font as HarfBuzz needs it: uncompressed, and with no pictures. */
export function shapingFont(directory: Directory): Buffer {
  const tables = new Map([...directory].filter(([tag, { transform }]) => !transform && !PICTURE_TABLES.includes(tag)));
  const [hmtx, hhea] = ['hmtx', 'hhea'].map((tag) => directory.get(tag));
  if (hmtx?.transform) {
    // WOFF2 §5.4: the advances follow a byte of flags. Shaping does without the side bearings.
    const [advances, metrics] = [hmtx.read(), Buffer.alloc(4 * hhea!.read().readUInt16BE(34))];
    for (let at = 0; at < metrics.length; at += 4) advances.copy(metrics, at, 1 + at / 2, 3 + at / 2);
    tables.set('hmtx', stored(metrics));
  }
  return packFont(tables);
}

/** The characters of a blank font, which is for one block of so many. */
export const BLANK_BLOCK = 0x8000;

/**
 * An indexed font whose glyphs are 1em wide and empty. Glyph n also stands for the nth character from `first - 1`, and
 * that is what a PDF says of it, since Skia names a glyph by its lowest character.
 */
export function blankFont(first: number): Buffer {
  const [em, ascent, count] = [1000, 800, BLANK_BLOCK + 1];
  const tables = {
    cmap: characterMap([first, FIRST_GLYPH_CODE + 1].map((code) => [code, code + BLANK_BLOCK - 1, 1])),
    // prettier-ignore
    head: words(1, 0, 0, 0, 0, 0, 0x5f0f, 0x3cf5, 0, em, ...Array(8).fill(0), 0, ascent - em, em, ascent, 0, 1, 2, 0, 0),
    hhea: words(1, 0, ascent, ascent - em, 0, em, 0, 0, em, 1, ...Array(7).fill(0), 1),
    maxp: words(1, 0, count, ...Array(13).fill(0)),
    hmtx: Buffer.concat([words(em)], 2 * (count + 1)),
    loca: Buffer.alloc(2 * (count + 1)),
    glyf: Buffer.alloc(4),
    name: Buffer.concat([words(0, 2, 30, 1, 0, 0, 1, 5, 0, 1, 0, 0, 6, 5, 0), Buffer.from('Blank')]),
  };
  return packFont(new Map(Object.entries(tables).map(([tag, bytes]) => [tag, stored(bytes)])));
}
