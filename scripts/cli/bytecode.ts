import type * as Fs from 'node:fs';

// An import would read every export, and so load the parts of these modules that are otherwise left until needed.
const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');

const { createHash } = process.getBuiltinModule('node:crypto');
const { crc32 } = process.getBuiltinModule('node:zlib');

const NAME = /^render-only\.[\da-f]{32}\.cache/;
/** Enough for a few projects and versions of Node, at 2 MB each. */
const MOST_KEPT = 8;
/** Half is padding. V8 would copy bytecode that does not start on a whole word. */
const CHECKSUM_BYTES = 8;

/** V8 checks only the length of the source, so the name stands for its content, and for all else that the code suits. */
export function bytecodeName(source: Uint8Array): string {
  const { version, versions, platform, arch, execArgv, env } = process;
  const runtime = JSON.stringify([version, versions.v8, platform, arch, execArgv, env['NODE_OPTIONS'] ?? '']);
  return `render-only.${createHash('sha256').update(runtime).update(source).digest('hex').slice(0, 32)}.cache`;
}

/** Where this user's bytecode is kept, if anywhere. */
export function cacheFolder(): string | undefined {
  const { SKEWBOX_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  if (SKEWBOX_CACHE_DIR !== undefined) return SKEWBOX_CACHE_DIR || undefined;
  const usual = HOME && path.join(HOME, process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  const base = process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME || usual;
  return base && path.isAbsolute(base) ? path.join(base, 'skewbox') : undefined;
}

/** Windows has no such owners, and its folder for caches is the user's own. */
function isPrivate({ uid, mode }: Fs.Stats): boolean {
  return !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0);
}

/** V8 runs bytecode unchecked, so a file that is damaged, or that another user could have put there, is passed over. */
export function readBytecode(file: string, origin: 'package' | 'cache'): Buffer | undefined {
  try {
    const isTrusted = origin === 'package' || [path.dirname(file), file].every((each) => isPrivate(fs.statSync(each)));
    if (!isTrusted) return undefined;
    const bytes = fs.readFileSync(file);
    const bytecode = bytes.subarray(CHECKSUM_BYTES);
    return bytes.readUInt32BE() === crc32(bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

/** Whole or not at all, since another run may be reading it. */
function writeBytecode(file: string, bytecode: Buffer): void {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32BE(crc32(bytecode));
  const temporary = `${file}.${process.pid}`;
  try {
    fs.writeFileSync(temporary, Buffer.concat([checksum, bytecode]), { flag: 'wx', mode: 0o644 });
    fs.renameSync(temporary, file);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Adds to the user's cache, and drops its oldest files. Where that cannot be done, the next start is only slower. */
export function cacheBytecode(file: string, create: () => Buffer): void {
  const folder = path.dirname(file);
  try {
    let existing = path.resolve(folder);
    while (!fs.existsSync(existing) && existing !== path.dirname(existing)) existing = path.dirname(existing);
    // Under sudo the home may be another user's, who could not use or remove a folder of root's. /tmp is everyone's.
    const { uid, mode } = fs.statSync(existing);
    if (process.getuid && uid !== process.getuid() && (mode & 0o002) === 0) return;
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (!isPrivate(fs.statSync(folder))) return;
    writeBytecode(file, create());
    const kept = fs.readdirSync(folder).flatMap((name) => (NAME.test(name) ? path.join(folder, name) : []));
    kept.sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs);
    for (const old of kept.slice(MOST_KEPT)) fs.rmSync(old);
  } catch {
    // A read-only home and a full disk are no faults of the picture.
  }
}
