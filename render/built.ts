import { createRequire } from 'node:module';
import path from 'node:path';

/** A file that the build makes. It is found from the package's root, since this code runs both bundled and as source. */
export function builtFile(name: string): string {
  return path.join(createRequire(import.meta.url).resolve('skewbox/package.json'), '../dist', name);
}
