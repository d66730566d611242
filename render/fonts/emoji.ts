import type { FontDescription } from '../../engine/host/fonts.ts';

/** UTS #51 §4: whether a cluster shows as a picture or as text. */
export interface Presentation {
  readonly isEmoji: boolean;
  /** Otherwise it only orders the fallbacks, and the first named family that has the character draws it. */
  readonly isRequired: boolean;
}

/** A keycap, a flag, a skin tone, or emoji that are joined or tagged. */
const SEQUENCE =
  /^(?:[\d#*]\ufe0f?\u20e3|\p{Regional_Indicator}{2}|\p{Extended_Pictographic}\ufe0f?(?:\p{Emoji_Modifier}|\u200d\p{Extended_Pictographic}|[\u{e0020}-\u{e007e}]))/u;
const UNQUALIFIED = /(?!\p{Emoji_Presentation})\p{Emoji}(?![\ufe0f\p{Emoji_Modifier}])/gu;

export function isSequence(cluster: string): boolean {
  return SEQUENCE.test(cluster);
}

/** A sequence with each U+FE0F that Unicode's list has for it. Some fonts know it only so. */
export function fullyQualified(sequence: string): string {
  return sequence.replace(UNQUALIFIED, '$&\ufe0f');
}

/** CSS Fonts §9.3: a variation selector in the text comes before `font-variant-emoji`. */
export function presentationOf(cluster: string, variant: FontDescription['emoji']): Presentation {
  if (!/^\p{Emoji}/u.test(cluster)) return { isEmoji: false, isRequired: false };
  if (cluster.includes('\ufe0e')) return { isEmoji: false, isRequired: true };
  if (cluster.includes('\ufe0f') || isSequence(cluster)) return { isEmoji: true, isRequired: true };
  // Digits count as emoji only for the sake of keycaps.
  if (cluster < '\x80') return { isEmoji: false, isRequired: false };
  const isEmoji = variant === 'emoji' || (variant !== 'text' && /^\p{Emoji_Presentation}/u.test(cluster));
  return { isEmoji, isRequired: variant !== 'normal' };
}
