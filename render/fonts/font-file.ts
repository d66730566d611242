import { createHash, randomBytes } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { GlobalFonts, type FontKey } from '@napi-rs/canvas';
import { BoundedCache } from '../../engine/host/cache.ts';
import { indexedFont } from './derived.ts';
import { packFont } from './pack.ts';
import { readDirectories, tablesOf, type Directory } from './sfnt.ts';
import { mappedCharacters, readCharacterMap, readIdentity, readMetrics } from './tables.ts';
import type { CharacterMap, DesignMetrics, FontIdentity } from './tables.ts';

/** Enough for two weights each of Chinese, Japanese and Korean. */
const BUDGET = 128 * 2 ** 20;
/** Even a tiny font counts for this much, which bounds their number too. */
const LEAST_COST = BUDGET / 96;
const SAMPLES = 64;

/**
 * Skia's fonts are process-wide. Each is registered under an alias that follows from its content, so a page can name
 * only fonts whose bytes it has. The fonts used longest ago are taken out again; a page that still has one of them
 * puts it back when it next needs it.
 */
const registered = new BoundedCache<string, FontKey>(BUDGET, (keys) => {
  GlobalFonts.removeBatch(keys);
  evictions++;
});
const parsed = new BoundedCache<string, { bytes: Buffer; fonts: readonly FontFile[] }>(BUDGET);
/** The alias that bytes with such a sample had last time. */
const likelyAliases = new BoundedCache<string, string>(256);
let evictions = 0;
/** Skia also files a font under its own family name, so a font must not be able to guess another's alias. */
const SALT = randomBytes(16);

function aliasOf(content: Uint8Array | string): string {
  return `skewbox-${createHash('sha256').update(SALT).update(content).digest('hex').slice(0, 32)}`;
}

function sampleOf(bytes: Uint8Array): string {
  const at = (index: number): number | undefined => bytes[Math.floor((bytes.length * index) / SAMPLES)];
  return `${bytes.length} ${bytes.subarray(0, SAMPLES)} ${Array.from({ length: SAMPLES }, (_, index) => at(index))}`;
}

/** A font whose tables have been read and found sound. Pages share it. */
export class FontFile {
  readonly identity: FontIdentity;
  readonly metrics: DesignMetrics;
  readonly hasAscii: boolean;
  readonly isColor: boolean;
  /** Its file, unless that is a collection. */
  private readonly bytes: Buffer | undefined;
  /** The bytes that it keeps alive. A table of a packed font holds on to all that was unpacked with it. */
  private readonly cost: number;
  private readonly glyphOf: CharacterMap;
  private characters: ReadonlyMap<number, number> | undefined;
  private twin: FontFile | undefined;
  private registeredAt = -1;
  /** See `keep`. */
  isKept = false;

  private constructor(
    readonly alias: string,
    readonly directory: Directory,
    bytes: Buffer,
    isMember: boolean,
  ) {
    const tables = tablesOf(directory);
    this.bytes = isMember ? undefined : bytes;
    this.cost = Math.max(LEAST_COST, bytes.length, tables('cmap')?.buffer.byteLength ?? 0);
    this.identity = readIdentity(tables);
    this.metrics = readMetrics(tables);
    this.glyphOf = readCharacterMap(tables);
    this.hasAscii = Array.from({ length: 95 }, (_, i) => i + 32).every(this.glyphOf);
    this.isColor = ['COLR', 'CBLC', 'sbix', 'SVG '].some((tag) => directory.has(tag));
  }

  /** The fonts of a file: one, or those of a collection. Throws, with the reason, where it is damaged. */
  static fromBytes(bytes: Uint8Array): readonly FontFile[] {
    // Comparing bytes is many times quicker than hashing them, and unlike their address it notices a change.
    const sample = sampleOf(bytes);
    const likely = likelyAliases.get(sample);
    const known = likely === undefined ? undefined : parsed.get(likely);
    if (known?.bytes.equals(bytes)) return known.fonts;
    const alias = aliasOf(bytes);
    if (likely === undefined) likelyAliases.add(sample, alias);
    return FontFile.open(alias, () => Buffer.from(bytes));
  }

  /** A file stands for its content for as long as its size and time stay the same, which saves reading it. */
  static fromPath(path: string): readonly FontFile[] {
    const { size, mtimeMs } = statSync(path);
    return FontFile.open(aliasOf(`${path} ${size} ${mtimeMs}`), () => readFileSync(path));
  }

  /** A font of a package, or one that is made here. Its name stands for its content, which saves hashing it. */
  static fromName(name: string, read: () => Buffer): FontFile {
    return FontFile.open(aliasOf(name), read)[0]!;
  }

  private static open(alias: string, read: () => Buffer): readonly FontFile[] {
    const known = parsed.get(alias);
    if (known) return known.fonts;
    const bytes = read();
    try {
      const directories = readDirectories(bytes);
      if (directories.length === 0) throw new Error('it is an empty collection');
      const fonts = directories.map((each, i) => new FontFile(`${alias}-${i}`, each, bytes, directories.length > 1));
      return parsed.add(alias, { bytes, fonts }, fonts[0]!.cost).fonts;
    } catch (error) {
      throw error instanceof RangeError ? new Error('its tables are damaged') : error;
    }
  }

  has(codePoint: number): boolean {
    return this.glyphOf(codePoint) !== 0;
  }

  /** The lowest character of the BMP that a glyph stands for; empty for none. */
  characterOf(glyph: number): string {
    this.characters ??= new Map(
      mappedCharacters(this.glyphOf)
        .map(([code, id]) => [id, code] as const)
        .reverse(),
    );
    return this.characters.has(glyph) ? String.fromCharCode(this.characters.get(glyph)!) : '';
  }

  /** The same glyphs, to be drawn by their numbers. */
  get indexed(): FontFile {
    return (this.twin ??= FontFile.fromName(`${this.alias} indexed`, () =>
      indexedFont(this.directory, this.isColor ? [] : mappedCharacters(this.glyphOf)),
    ));
  }

  /** Keeps the font in Skia for good. No thread takes it out then, so no page has to ask whether one did. */
  keep(): this {
    this.isKept = true;
    return this;
  }

  /** Makes the alias known to Skia, and says whether Skia could read the font. Cheap when nothing has changed. */
  register(): boolean {
    if (this.registeredAt === evictions) return true;
    if (this.isKept) {
      if (!this.restore()) return false;
    } else if (!registered.get(this.alias)) {
      const key = this.handToSkia();
      if (!key) return false;
      registered.add(this.alias, key, this.cost);
    }
    this.registeredAt = evictions;
    return true;
  }

  /** Another thread, or the same bytes under another alias, may have taken the font out. Once a page is enough. */
  verifyRegistration(): boolean {
    // This also counts as a use, so that a font of every page is the last to go.
    registered.get(this.alias);
    this.twin?.verifyRegistration();
    return this.register() && (this.isKept || this.restore());
  }

  /** Slow where many fonts are installed: Skia answers with a list of them all. */
  private restore(): boolean {
    const isThere = this.registeredAt >= 0 && GlobalFonts.has(this.alias);
    return isThere || this.handToSkia() !== null;
  }

  /** Skia reads only the first font of a collection, so each is written out on its own. */
  private handToSkia(): FontKey | null {
    return GlobalFonts.register(this.bytes ?? packFont(this.directory), this.alias);
  }
}
