import { accessSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { SkewboxError } from '../engine/host/errors.ts';

/** A file that the build makes. It is found from the package's root, since this code runs both bundled and as source. */
export function builtFile(name: string): string {
  // In an application's CommonJS bundle this file has no URL.
  const { resolve } = createRequire(import.meta.url ?? process.argv[1] ?? path.resolve('index.js'));
  try {
    const file = path.join(resolve('skewbox/package.json'), '../dist', name);
    accessSync(file);
    return file;
  } catch (cause) {
    const message = `dist/${name} of the package skewbox is missing, and a bundle cannot hold it. Install skewbox beside the application: npm install skewbox.`;
    throw new SkewboxError('FILE_NOT_FOUND', message, { cause });
  }
}
