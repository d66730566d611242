// What is taken from other packages only when a page needs it, in ways that hold in a bundled application too.
import { SkewboxError } from '../engine/host/errors.ts';
import { findFile, importPeer, readFile, requireModule } from './package-access.ts';

function shipped<T>(specifier: string, load: (specifier: string) => T): T {
  try {
    return load(specifier);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw cause;
    const message = `Skewbox's copy of ${specifier} is missing. Deploy all of node_modules/skewbox/dist/packages, or install skewbox again.`;
    throw new SkewboxError('FILE_NOT_FOUND', message, { cause });
  }
}

/** A file of a package. The build looks for the calls and copies the file, so the argument must be a string literal. */
export function packageFile(specifier: string): Buffer {
  return shipped(specifier, readFile);
}

/** A library, for code that cannot wait for `import()`. The argument must be a string literal too. */
export function packageModule(specifier: string): unknown {
  return shipped(specifier, requireModule);
}

/** An optional peer, which no bundler is to take in. It fails as `import()` does. */
export function importOptional(specifier: string): Promise<unknown> {
  return importPeer(specifier);
}

/** One of `NOTO_FILES`, if the user has installed its package. */
export function optionalFile(specifier: string): Promise<Uint8Array | undefined> {
  return findFile(specifier);
}
