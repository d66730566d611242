import { firstIndexWhere } from '../../engine/geometry/search.ts';
import type { Tables } from './sfnt.ts';

export type Range = readonly [min: number, max: number];

/** What font matching needs to know of a font. */
export interface FontIdentity {
  /** The typographic family name and the legacy one, in lower case. */
  readonly families: readonly string[];
  /** The full name and the PostScript name, in lower case: what `local()` refers to. */
  readonly names: readonly string[];
  readonly weight: Range;
  readonly stretch: Range;
  readonly isItalic: boolean;
  /** The tags of its variation axes. */
  readonly axes: ReadonlySet<string>;
  /** The language whose forms it draws, where a script has several: a value of `typographicLanguage`. */
  readonly language: string | undefined;
}

/** In em. Distances from the baseline are positive. */
export interface DesignMetrics {
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly xHeight: number | undefined;
  readonly capHeight: number | undefined;
  readonly emDescent: number;
  readonly averageWidth: number;
  readonly maxWidth: number;
  readonly underlineOffset: number;
  readonly underlineThickness: number;
}

/** The glyph for a character: 0 where the font has none. */
export type CharacterMap = (codePoint: number) => number;

const WIDTH_CLASSES = [100, 50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];
/** In bytes. */
const LONGEST_NAME = 256;
const MOST_AXES = 64;
const NAME_IDS = { family: 1, full: 4, postScript: 6, typographicFamily: 16 };

function required(tables: Tables, tag: string): Buffer {
  const table = tables(tag);
  if (!table) throw new Error(`it has no ${tag} table`);
  return table;
}

/** 0 past the end of the table. */
function wordAt(table: Buffer, offset: number): number {
  return offset + 2 <= table.length ? table.readUInt16BE(offset) : 0;
}

function readNames(table: Buffer | undefined, ids: readonly number[]): string[] {
  const names = new Set<string>();
  for (let i = 0, at = 6; table && i < table.readUInt16BE(2); i++, at += 12) {
    if (!ids.includes(table.readUInt16BE(at + 6))) continue;
    const start = table.readUInt16BE(4) + table.readUInt16BE(at + 10);
    const bytes = Buffer.from(table.subarray(start, start + Math.min(table.readUInt16BE(at + 8), LONGEST_NAME)));
    const isSingleByte = table.readUInt16BE(at) === 1 || bytes.length % 2 === 1;
    names.add((isSingleByte ? bytes.toString('latin1') : bytes.swap16().toString('utf16le')).toLowerCase());
  }
  return [...names];
}

interface VariationAxis {
  readonly tag: string;
  readonly range: Range;
  readonly normal: number;
}

export function readAxes(fvar: Buffer | undefined): VariationAxis[] {
  if (!fvar) return [];
  return Array.from({ length: Math.min(fvar.readUInt16BE(8), MOST_AXES) }, (_, index) => {
    const at = fvar.readUInt16BE(4) + index * fvar.readUInt16BE(10);
    const fixed = (offset: number): number => fvar.readInt32BE(at + offset) / 2 ** 16;
    return { tag: fvar.toString('latin1', at, at + 4), range: [fixed(4), fixed(12)], normal: fixed(8) };
  });
}

const LANGUAGES_BY_NAME = Object.entries({
  ja: /\b(jp|japanese)\b/,
  ko: /\b(kr|korean)\b/,
  'zh-hans': /\b(sc|cn)\b/,
  'zh-hant': /\b(tc|tw)\b/,
  'zh-hk': /\bhk\b/,
  ur: /nast?a+'?l[ie]+q|urdu/,
});
/** By bits 17 to 20 of `ulCodePageRange1`, where only one of them is set. */
const LANGUAGES_BY_CODE_PAGE: Record<number, string> = { 1: 'ja', 2: 'zh-hans', 4: 'ko', 8: 'zh-hant' };

function readLanguage(families: readonly string[], os2: Buffer | undefined): string | undefined {
  const named = LANGUAGES_BY_NAME.find(([, pattern]) => families.some((family) => pattern.test(family)));
  return named?.[0] ?? LANGUAGES_BY_CODE_PAGE[os2 && os2.length >= 82 ? (os2.readUInt32BE(78) >> 17) & 15 : 0];
}

export function readIdentity(tables: Tables): FontIdentity {
  const [name, os2] = [tables('name'), tables('OS/2')];
  const macStyle = required(tables, 'head').readUInt16BE(44);
  const axes = new Map(readAxes(tables('fvar')).map(({ tag, range }) => [tag, range]));
  const weight = os2?.readUInt16BE(4) || (macStyle & 1 ? 700 : 400);
  const stretch = WIDTH_CLASSES[os2?.readUInt16BE(6) ?? 0] ?? 100;
  const families = readNames(name, [NAME_IDS.typographicFamily, NAME_IDS.family]);
  return {
    families,
    names: readNames(name, [NAME_IDS.full, NAME_IDS.postScript]),
    weight: axes.get('wght') ?? [weight, weight],
    stretch: axes.get('wdth') ?? [stretch, stretch],
    isItalic: os2 ? (os2.readUInt16BE(62) & 0x201) !== 0 : (macStyle & 2) !== 0,
    axes: new Set(axes.keys()),
    language: readLanguage(families, os2),
  };
}

export function readMetrics(tables: Tables): DesignMetrics {
  const unitsPerEm = required(tables, 'head').readUInt16BE(18);
  if (unitsPerEm < 16) throw new Error('its em square is too small');
  const [hhea, os2, post] = [required(tables, 'hhea'), tables('OS/2'), tables('post')];
  const em = (table: Buffer | undefined, offset: number): number =>
    table && offset + 2 <= table.length ? table.readInt16BE(offset) / unitsPerEm : 0;
  // As FreeType has it: hhea, unless the font asks for its typographic metrics or hhea is blank.
  const usesTypo = os2 && ((os2.readUInt16BE(62) & 0x80) !== 0 || (em(hhea, 4) === 0 && em(hhea, 6) === 0));
  const [table, start] = usesTypo ? [os2, 68] : [hhea, 4];
  // The em box is divided as the typographic ascender and descender are.
  const [above, below] = em(os2, 68) > 0 ? [em(os2, 68), -em(os2, 70)] : [em(table, start), -em(table, start + 2)];
  return {
    emDescent: below / (above + below || 1),
    ascent: em(table, start),
    descent: -em(table, start + 2),
    lineGap: Math.max(0, em(table, start + 4)),
    xHeight: em(os2, 86) || undefined,
    capHeight: em(os2, 88) || undefined,
    averageWidth: em(os2, 2),
    maxWidth: em(tables('head'), 40) - em(tables('head'), 36),
    underlineOffset: -em(post, 8),
    underlineThickness: em(post, 10),
  };
}

/** In em. Where the font does not give the height of the glyph's top edge, it gives the gap between that and the ink. */
export type VerticalMetrics = { readonly advance: number } & ({ origin: number } | { topBearing: number });

/** OpenType's `vmtx` and `VORG`. Nothing where the font has none for the glyph. */
export function readVerticalMetrics(tables: Tables, glyph: number): VerticalMetrics | undefined {
  const [vhea, vmtx, vorg] = [tables('vhea'), tables('vmtx'), tables('VORG')];
  const unitsPerEm = required(tables, 'head').readUInt16BE(18);
  const em = (table: Buffer, at: number): number => ((wordAt(table, at) << 16) >> 16) / unitsPerEm;
  const count = vhea && wordAt(vhea, 34);
  if (!count || !vmtx) return undefined;
  const advance = wordAt(vmtx, 4 * Math.min(glyph, count - 1)) / unitsPerEm;
  // Chromium too passes over a table that lists no glyph.
  if (!vorg || wordAt(vorg, 6) === 0) {
    return { advance, topBearing: em(vmtx, glyph < count ? 4 * glyph + 2 : 2 * (count + glyph)) };
  }
  const at = 8 + 4 * firstIndexWhere(wordAt(vorg, 6), (i) => wordAt(vorg, 8 + 4 * i) >= glyph);
  return { advance, origin: em(vorg, at < vorg.length && wordAt(vorg, at) === glyph ? at + 2 : 4) };
}

function segmentMap(table: Buffer): CharacterMap {
  const size = table.readUInt16BE(6);
  const word = (offset: number): number => wordAt(table, offset);
  return (codePoint) => {
    const at = 2 * firstIndexWhere(size / 2, (i) => word(14 + 2 * i) >= codePoint);
    const [start, delta, rangeAt] = [word(16 + size + at), word(16 + 2 * size + at), 16 + 3 * size + at];
    if (at >= size || codePoint < start) return 0;
    if (word(rangeAt) === 0) return (codePoint + delta) & 0xffff;
    const listed = word(rangeAt + word(rangeAt) + 2 * (codePoint - start));
    return listed && (listed + delta) & 0xffff;
  };
}

/** In format 13, all the characters of a group have one glyph. */
function groupMap(table: Buffer, step: 0 | 1): CharacterMap {
  const count = Math.min(table.readUInt32BE(12), Math.floor((table.length - 16) / 12));
  return (codePoint) => {
    const index = firstIndexWhere(count, (i) => table.readUInt32BE(20 + 12 * i) >= codePoint);
    const offset = index < count ? codePoint - table.readUInt32BE(16 + 12 * index) : -1;
    return offset < 0 ? 0 : table.readUInt32BE(24 + 12 * index) + step * offset;
  };
}

/** From the widest Unicode subtable of a font's `cmap`. */
export function readCharacterMap(tables: Tables): CharacterMap {
  const cmap = required(tables, 'cmap');
  let map: CharacterMap | undefined;
  for (let i = 0, at = 4; i < cmap.readUInt16BE(2); i++, at += 8) {
    const [platform, encoding] = [cmap.readUInt16BE(at), cmap.readUInt16BE(at + 2)];
    if (platform !== 0 && platform !== 3) continue;
    const table = cmap.subarray(cmap.readUInt32BE(at + 4));
    const format = table.readUInt16BE(0);
    if (format === 12 || format === 13) return groupMap(table, format === 12 ? 1 : 0);
    if (format !== 4) continue;
    const glyphOf = segmentMap(table);
    // A symbol font keeps its characters in the private use area.
    if (platform === 3 && encoding === 0) map ??= (code) => glyphOf(code) || (code < 256 ? glyphOf(0xf000 + code) : 0);
    else map = glyphOf;
  }
  if (!map) throw new Error('it has no Unicode character map');
  return map;
}

/** The characters of the BMP that a font has, in order, each with its glyph. */
export function mappedCharacters(glyphOf: CharacterMap): [code: number, glyph: number][] {
  const pairs: [number, number][] = [];
  for (let code = 0x20; code < 0xffff; code++) {
    const glyph = glyphOf(code);
    if (glyph !== 0) pairs.push([code, glyph]);
  }
  return pairs;
}
