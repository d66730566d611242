// What is taken from other packages only when a page needs it. This file serves the source, as tests run it. The build
// puts dist/packages/index.cjs in its place, which bundlers and file tracing can follow: scripts/upkeep/bundle-packages.mjs.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** A file of a dependency. The build looks for the calls, so the argument must be a string literal. */
export function packageFile(specifier: string): Buffer {
  return readFileSync(require.resolve(specifier));
}

/** A library, for code that cannot wait for `import()`. The argument must be a string literal. */
export function packageModule(specifier: string): unknown {
  return require(specifier);
}

/** An optional peer, which no bundler is to take in. The argument must be a string literal. */
export function importOptional(specifier: string): Promise<unknown> {
  return import(specifier);
}

/** One of `NOTO_FILES`, if the user has installed its package. */
export async function optionalFile(specifier: string): Promise<Uint8Array | undefined> {
  try {
    return packageFile(specifier);
  } catch {
    return undefined;
  }
}
