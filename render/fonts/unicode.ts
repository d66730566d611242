import type { BidiLevels, Unicode } from '../../engine/host/fonts.ts';
import { packageModule } from '../packages.ts';
import { hyphenate } from './hyphenation.ts';

interface Bidi {
  getEmbeddingLevels(text: string, direction?: 'ltr' | 'rtl'): BidiLevels;
}

/** Layout is synchronous, so these cannot be imported. */
let bidi: Bidi | undefined;
let linebreak: typeof import('linebreak') | undefined;
let phraseParser: import('budoux').Parser | undefined;

/** The library reads code units, so a character beyond the BMP becomes two that have its direction. */
function standIn(character: string): string {
  if (/[\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u.test(character)) return '\u05d0\u05d0';
  return /[\p{L}\p{Regional_Indicator}]/u.test(character) ? 'aa' : '!!';
}

export const unicode: Unicode = {
  lineBreaks(text) {
    linebreak ??= packageModule('linebreak') as typeof import('linebreak');
    const breaker = new linebreak.LineBreaker(text);
    const offsets: number[] = [];
    for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) offsets.push(found.position);
    return offsets;
  },
  bidi(text, direction) {
    bidi ??= (packageModule('bidi-js') as () => Bidi)();
    return bidi.getEmbeddingLevels(text.replace(/[\u{10000}-\u{10ffff}]/gu, standIn), direction);
  },
  hyphenate,
  phrases(text) {
    const { Parser, jaModel } = packageModule('budoux') as Pick<typeof import('budoux'), 'Parser' | 'jaModel'>;
    phraseParser ??= new Parser(jaModel);
    return phraseParser.parseBoundaries(text);
  },
};
