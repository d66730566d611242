import { closeSync, fstatSync, openSync, readdirSync, readSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import type { Face } from './face.ts';
import { FontFile } from './font-file.ts';
import { sfntDirectories, tablesOf, type ByteSource, type Directory } from './sfnt.ts';
import { readCharacterMap, readIdentity, type CharacterMap, type FontIdentity } from './tables.ts';

/** A font of the machine. Only its names have been read. */
interface InstalledFace extends Face, FontIdentity {
  /** Reads no more of the file than its character map. */
  has(codePoint: number): boolean;
}

function fontFolders(): string[] {
  const home = homedir();
  if (process.platform === 'darwin') return ['/System/Library/Fonts', '/Library/Fonts', `${home}/Library/Fonts`];
  if (process.platform === 'win32') {
    return [`${process.env['WINDIR'] ?? 'C:/Windows'}/Fonts`, `${home}/AppData/Local/Microsoft/Windows/Fonts`];
  }
  return ['/usr/share/fonts', '/usr/local/share/fonts', `${home}/.fonts`, `${home}/.local/share/fonts`];
}

/** A folder that is not there, or a damaged font in one, is no fault of the page. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function withDirectories<T>(file: string, use: (directories: readonly Directory[]) => T): T {
  const descriptor = openSync(file, 'r');
  try {
    const read: ByteSource = (offset, length) => {
      const bytes = Buffer.alloc(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, offset));
    };
    return use(sfntDirectories(read, fstatSync(descriptor).size));
  } finally {
    closeSync(descriptor);
  }
}

function facesIn(file: string): InstalledFace[] {
  const identities = withDirectories(file, (directories) => directories.map(tablesOf).map(readIdentity));
  return identities.map((identity, member) => {
    let glyphOf: CharacterMap | undefined;
    const read = (): CharacterMap =>
      withDirectories(file, (directories) => readCharacterMap(tablesOf(directories[member]!)));
    return {
      ...identity,
      has: (codePoint) => (glyphOf ??= attempt(read) ?? (() => 0))(codePoint) !== 0,
      open: () => attempt(() => FontFile.fromPath(file)[member]),
    };
  });
}

export function scanFolders(folders: readonly string[]): InstalledFace[] {
  return folders.flatMap((folder) =>
    (attempt(() => readdirSync(folder, { recursive: true, encoding: 'utf8' })) ?? [])
      .filter((name) => /\.(ttf|otf|ttc|otc)$/i.test(name))
      .sort()
      .flatMap((name) => attempt(() => facesIn(path.join(folder, name))) ?? []),
  );
}

let installed: readonly InstalledFace[] | undefined;

/** The machine's fonts, looked for once: when a family or a character is first not found among the others. */
export function installedFaces(): readonly InstalledFace[] {
  return (installed ??= scanFolders(fontFolders()));
}
