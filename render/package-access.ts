// How the source, as tests run it, reaches other packages. The build puts dist/packages/index.cjs in this file's place,
// which bundlers and file tracing can follow: see scripts/upkeep/bundle-packages.mjs.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

export const readFile = (specifier: string): Buffer => readFileSync(require.resolve(specifier));
export const requireModule = (specifier: string): unknown => require(specifier);
export const importPeer = (specifier: string): Promise<unknown> => import(specifier);

export async function findFile(specifier: string): Promise<Uint8Array | undefined> {
  try {
    return readFile(specifier);
  } catch {
    return undefined;
  }
}
