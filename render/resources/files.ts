import { constants, type Stats } from 'node:fs';
import { mkdir, open, realpath, rename, rm, stat, writeFile, type FileHandle } from 'node:fs/promises';
import path from 'node:path';
import { BoundedCache } from '../../engine/host/cache.ts';
import { SkewboxError } from '../../engine/host/errors.ts';

const REASONS: Record<string, string> = {
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EEXIST: 'part of its path is not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
  ELOOP: 'its symbolic links form a loop',
};

function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

export interface ReadOptions {
  /** Its name in messages. */
  readonly name?: string;
  /** The folder that it must be in, once symbolic links are followed. */
  readonly root?: string;
  /** Throws to refuse a file of this many bytes. */
  readonly checkSize?: (bytes: number) => void;
}

const FONT_FILE = /\.(?:[ot]t[fc]|woff2?)$/i;
const LARGE_FONT = 2 ** 18;
/** Reading a font for Chinese takes longer than drawing a card with it. */
const largeFonts = new BoundedCache<string, Buffer>(64 * 2 ** 20);

async function readLargeFont(handle: FileHandle, { dev, ino, size, ctimeMs }: Stats): Promise<Buffer> {
  const version = `${dev} ${ino} ${size} ${ctimeMs}`;
  const bytes = largeFonts.get(version) ?? (await handle.readFile());
  return largeFonts.get(version) ?? largeFonts.add(version, bytes, size);
}

/** Reads a regular file. A device or a pipe could go on for ever, and is refused. */
export async function readRegularFile(
  file: string,
  { name = file, root, checkSize }: ReadOptions = {},
): Promise<Buffer> {
  const outside = (): SkewboxError =>
    new SkewboxError('ACCESS_DENIED', `${name} is outside the root folder. Choose a root that holds it.`);
  try {
    // The first test needs no file system, so its answer tells nothing about which files exist.
    if (root && !isInside(root, file)) throw outside();
    const real = await realpath(file);
    if (root && !isInside(await realpath(root), real)) throw outside();
    const handle = await open(real, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW);
    try {
      const stats = await handle.stat();
      if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
      checkSize?.(stats.size);
      return await (FONT_FILE.test(real) && stats.size > LARGE_FONT ? readLargeFont(handle, stats) : handle.readFile());
    } finally {
      await handle.close();
    }
  } catch (error) {
    if (error instanceof SkewboxError) throw error;
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') {
      throw new SkewboxError('FILE_NOT_FOUND', `There is no file ${name}.`);
    }
    throw new SkewboxError('READ_FAILED', `Cannot read ${name}: ${reasonOf(error)}.`, { cause: error });
  }
}

/** Writes beside the file and renames, so that the file is whole or not there at all. Missing folders are made. */
export async function writeWhole(file: string, data: Uint8Array | string): Promise<void> {
  const target = await realpath(file).catch(() => file);
  const temporary = path.join(
    path.dirname(target),
    `.skewbox-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
  );
  try {
    // Renaming onto a device such as /dev/null would replace it.
    const existing = await stat(target).catch(() => undefined);
    if (existing && !existing.isFile()) return await writeFile(target, data);
    await mkdir(path.dirname(target), { recursive: true });
    await writeFile(temporary, data);
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw new SkewboxError('WRITE_FAILED', `Cannot write ${file}: ${reasonOf(error)}.`, { cause: error });
  }
}
