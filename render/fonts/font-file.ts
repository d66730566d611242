import { createHash, randomBytes } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { GlobalFonts, type FontKey } from '@napi-rs/canvas';
import { BoundedCache } from '../../engine/host/cache.ts';
import { promoteFont, readTables } from './sfnt.ts';
import { hasColorGlyphs, readCoverage, readIdentity, readMetrics } from './tables.ts';
import type { Coverage, DesignMetrics, FontIdentity } from './tables.ts';

const MB = 2 ** 20;
/** Even a tiny font counts for this much, which bounds their number too. */
const LEAST_COST = MB / 2;

/**
 * Skia's fonts are process-wide. Each is registered under an alias that follows from its content, so a page can name
 * only fonts whose bytes it has. The fonts used longest ago are taken out again; a page that still has one of them
 * puts it back when it next needs it.
 */
const registered = new BoundedCache<string, FontKey>(48 * MB, (keys) => {
  GlobalFonts.removeBatch(keys);
  evictions++;
});
const parsed = new BoundedCache<string, FontFile>(32 * MB);
let evictions = 0;
/** Skia also files a font under its own family name, so a font must not be able to guess another's alias. */
const SALT = randomBytes(16);

/** A font whose tables have been read and found sound. Pages share it. */
export class FontFile {
  readonly alias: string;
  readonly identity: FontIdentity;
  readonly metrics: DesignMetrics;
  readonly has: Coverage;
  readonly hasAscii: boolean;
  readonly isColor: boolean;
  private readonly bytes: Buffer;
  /** The bytes that it keeps alive. A table of a packed font holds on to all that was unpacked with it. */
  private readonly cost: number;
  private registeredAt = -1;
  private isKept = false;

  private constructor(alias: string, bytes: Buffer) {
    const tables = readTables(bytes);
    this.alias = alias;
    this.bytes = bytes;
    this.cost = Math.max(LEAST_COST, bytes.length, tables('cmap')?.buffer.byteLength ?? 0);
    this.identity = readIdentity(tables);
    this.metrics = readMetrics(tables);
    this.has = readCoverage(tables);
    this.hasAscii = Array.from({ length: 95 }, (_, i) => i + 32).every(this.has);
    this.isColor = hasColorGlyphs(tables);
  }

  /** Throws, with the reason, where the font is damaged. */
  static fromBytes(bytes: Uint8Array): FontFile {
    return FontFile.open(bytes, () => Buffer.from(bytes));
  }

  /** A file stands for its content for as long as its size and time stay the same, which saves reading it. */
  static fromPath(path: string, directory: number = 0): FontFile {
    const { size, mtimeMs } = statSync(path);
    return FontFile.open(`${path} ${directory} ${size} ${mtimeMs}`, () => promoteFont(readFileSync(path), directory));
  }

  /** A font that comes with Skewbox. Its name stands for its content, which saves hashing it. */
  static fromPackage(name: string, read: () => Buffer): FontFile {
    return FontFile.open(name, read);
  }

  private static open(content: Uint8Array | string, read: () => Buffer): FontFile {
    const alias = `skewbox-${createHash('sha256').update(SALT).update(content).digest('hex').slice(0, 32)}`;
    const known = parsed.get(alias);
    if (known) return known;
    try {
      const file = new FontFile(alias, read());
      return parsed.add(alias, file, file.cost);
    } catch (error) {
      throw error instanceof RangeError ? new Error('its tables are damaged') : error;
    }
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
      const key = GlobalFonts.register(this.bytes, this.alias);
      if (!key) return false;
      registered.add(this.alias, key, this.cost);
    }
    this.registeredAt = evictions;
    return true;
  }

  /** Another thread, or the same bytes under another alias, may have taken the font out. Once a page is enough. */
  verifyRegistration(): boolean {
    return this.register() && (this.isKept || this.restore());
  }

  /** Slow where many fonts are installed: Skia answers with a list of them all. */
  private restore(): boolean {
    const isThere = this.registeredAt >= 0 && GlobalFonts.has(this.alias);
    return isThere || GlobalFonts.register(this.bytes, this.alias) !== null;
  }
}
