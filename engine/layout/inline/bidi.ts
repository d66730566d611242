import { MAY_BE_RTL } from '../../host/bidi.ts';
import type { Unicode } from '../../host/fonts.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { InlineBox, InlineItem, InlineItems } from './items.ts';

/** For each offset in the text, its embedding level and that of its paragraph. Odd levels run from right to left. */
export interface Levels {
  readonly levels: Uint8Array;
  readonly paragraphLevels: Uint8Array;
  /** Of the ends of isolates, which keep what is in them from being reordered with what is around them. */
  readonly isolateLevels: ReadonlyMap<InlineItem, number>;
}

const [LRE, RLE, PDF, LRO, RLO] = ['\u202a', '\u202b', '\u202c', '\u202d', '\u202e'];
const [LRI, RLI, FSI, PDI] = ['\u2066', '\u2067', '\u2068', '\u2069'];

/** CSS Writing Modes §2.4.2: the control codes that stand for the start and end of an inline box. */
function controlsOf({ unicodeBidi, direction }: ComputedStyle): readonly [string, string] {
  const isRtl = direction === 'rtl';
  switch (unicodeBidi) {
    case 'normal':
      return ['', ''];
    case 'embed':
      return [isRtl ? RLE : LRE, PDF];
    case 'isolate':
      return [isRtl ? RLI : LRI, PDI];
    case 'bidi-override':
      return [isRtl ? RLO : LRO, PDF];
    case 'isolate-override':
      return [FSI + (isRtl ? RLO : LRO), PDF + PDI];
    case 'plaintext':
      return [FSI, PDI];
  }
}

/** The controls in force inside a box. A forced break ends the paragraph, so the next one opens them again. */
function openControls({ style, parent }: InlineBox): string {
  if (parent) return openControls(parent) + controlsOf(style)[0];
  if (!style.unicodeBidi.endsWith('override')) return '';
  return style.direction === 'rtl' ? RLO : LRO;
}

/** Nothing where all the text runs from left to right. */
export function resolveLevels({ root, text, items }: InlineItems, unicode: Unicode): Levels | undefined {
  const hasRtlBox =
    root.style.direction === 'rtl' ||
    items.some(({ kind, owner }) => kind === 'open' && owner.style.direction === 'rtl');
  if (!hasRtlBox && !MAY_BE_RTL.test(text)) return undefined;

  let marked = openControls(root);
  const starts = items.map(({ kind, owner, start, end }) => {
    const at = marked.length;
    if (kind === 'open' || kind === 'close') marked += controlsOf(owner.style)[kind === 'open' ? 0 : 1];
    else marked += text.slice(start, end) + (kind === 'break' ? openControls(owner) : '');
    return at;
  });
  const resolved = unicode.bidi(marked, root.style.unicodeBidi === 'plaintext' ? undefined : root.style.direction);
  const markedParagraphs = new Uint8Array(marked.length);
  for (const { start, end, level } of resolved.paragraphs) markedParagraphs.fill(level, start, end + 1);

  const levels = new Uint8Array(text.length + 1);
  const paragraphLevels = new Uint8Array(text.length + 1);
  const isolateLevels = new Map<InlineItem, number>();
  items.forEach((item, index) => {
    const { kind, owner, start, end } = item;
    const from = starts[index]!;
    if ((kind === 'open' || kind === 'close') && controlsOf(owner.style)[1].endsWith(PDI)) {
      isolateLevels.set(item, resolved.levels[kind === 'open' ? from : from + controlsOf(owner.style)[1].length - 1]!);
    }
    levels.set(resolved.levels.subarray(from, from + end - start), start);
    paragraphLevels.set(markedParagraphs.subarray(from, from + end - start), start);
  });
  // A control code in the text has no level of its own, and should not part its box from the text after it.
  for (const { 0: controls, index } of text.matchAll(/[\u202a-\u202e]+(?=[^\n])/g)) {
    levels.fill(levels[index + controls.length]!, index, index + controls.length);
  }
  const last = paragraphLevels[text.length - 1] ?? (root.style.direction === 'rtl' ? 1 : 0);
  levels[text.length] = paragraphLevels[text.length] = last;
  return { levels, paragraphLevels, isolateLevels };
}

/** Makes the shaper keep the direction that the paragraph gave a run, whatever the run alone would suggest. */
export function withDirection(text: string, level: number): string {
  if (level % 2 === 1) return RLO + text;
  return MAY_BE_RTL.test(text) ? LRO + text : text;
}
