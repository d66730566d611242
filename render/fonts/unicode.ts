import { createRequire } from 'node:module';
import type { BidiLevels, Unicode } from '../../engine/host/fonts.ts';

interface Bidi {
  getEmbeddingLevels(text: string, direction?: 'ltr' | 'rtl'): BidiLevels;
}

/** Layout is synchronous, so these are required, not imported. */
const require = createRequire(import.meta.url);
let bidi: Bidi | undefined;
let linebreak: typeof import('linebreak') | undefined;

export const unicode: Unicode = {
  lineBreaks(text) {
    linebreak ??= require('linebreak') as typeof import('linebreak');
    const breaker = new linebreak.LineBreaker(text);
    const offsets: number[] = [];
    for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) offsets.push(found.position);
    return offsets;
  },
  bidi(text, direction) {
    bidi ??= (require('bidi-js') as () => Bidi)();
    return bidi.getEmbeddingLevels(text, direction);
  },
};
