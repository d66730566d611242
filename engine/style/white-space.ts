import type { ComputedStyle } from './computed-style.ts';

export function collapsesSpaces({ whiteSpaceCollapse }: ComputedStyle): boolean {
  return whiteSpaceCollapse === 'collapse' || whiteSpaceCollapse === 'preserve-breaks';
}

/** CSS Text §4.1.1: each run of white space becomes one space. A segment break next to a zero width space is removed. */
export function collapseSpaces(text: string): string {
  if (!text.includes('\u200b')) return text.replace(/[ \t\n\r]{2,}|[\t\n\r]/g, ' ');
  return text.replace(/[ \t\n\r]+/g, (spaces, at: number) =>
    spaces.includes('\n') && (text[at - 1] === '\u200b' || text[at + spaces.length] === '\u200b') ? '' : ' ',
  );
}
