// Satori's `tw` is Tailwind 3, applied class by class. Tailwind 4's compiler does the same with this theme and these names.
import { PALETTE } from './palette.ts';

const PLACES = 48;

/**
 * Of two classes that set one property, Satori takes the later in the list, and Tailwind the later in its own order. But
 * Tailwind sorts by variant first, so each place in the list gets a variant that selects nothing more.
 */
const PLACE_VARIANTS = Array.from({ length: PLACES + 1 }, (_, place) => `@custom-variant n${place} (&);`).join('\n');

export const TW_THEME = `
@import "tailwindcss/theme";
@import "tailwindcss/utilities";
${PLACE_VARIANTS}
@theme inline {
  ${PALETTE}
  --font-sans: var(--card-fonts);
  --font-serif: var(--card-fonts);
  --font-mono: var(--card-fonts);
  --radius-sm: 0.125rem;
  --shadow-sm: 0 1px 2px 0 rgb(0 0 0 / 0.05);
  --blur-sm: 4px;
}`;

/** Names that Tailwind 4 spells otherwise. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/(^|:)flex-(grow|shrink)\b/, '$1$2'],
  [/(^|:)font-(\d00)$/, '$1font-[$2]'],
  [/-(\d*\.?\d+(?:px|r?em|vw|vh|%))$/, '-[$1]'],
];

/** `bg-black bg-opacity-50` is `bg-black/50` now. */
function withOpacities(names: readonly string[]): string[] {
  const opacities = new Map<string, string>();
  const others = names.filter((name) => {
    const [, kind, percent] = /^(bg|text|border)-opacity-(\d+)$/.exec(name) ?? [];
    if (kind) opacities.set(kind, percent!);
    return !kind;
  });
  return others.map((name) => {
    const [, kind = ''] = /^(bg|text|border)-(?:black|white|[a-z]{3,}-\d+|\[(?:#|rgb|hsl).*\])$/.exec(name) ?? [];
    return opacities.has(kind) ? `${name}/${opacities.get(kind)}` : name;
  });
}

export const SETS_LINE_HEIGHT = /:(leading-|text-(xs|sm|base|lg|\d?xl)\b)/;
const FONT_SIZE = /(^|:)text-(xs|sm|base|lg|\d?xl|\[?[\d.])/;
const RELATIVE_TO_FONT_SIZE = /^(leading|tracking)-[a-z]+$|^leading-\[[\d.]+\]$/;

/** The classes that stand for a `tw` prop. One with a breakpoint or another variant wins over all without. */
export function classesFor(tw: string, onDropped: (name: string) => void): string[] {
  const names: string[] = tw.match(/\S+/g) ?? [];
  const dropped = names.some((name) => FONT_SIZE.test(name))
    ? []
    : names.filter((name) => RELATIVE_TO_FONT_SIZE.test(name));
  for (const name of dropped) onDropped(name);
  return withOpacities(names.filter((name) => !dropped.includes(name))).map((given, index) => {
    const name = RESPELLINGS.reduce((text, [from, to]) => text.replace(from, to), given);
    return `n${/^[\w-]+:/.test(name) ? PLACES : Math.min(index, PLACES - 1)}:${name}`;
  });
}

/** The names, as they were written, of the classes that Tailwind made no rule for. */
export function unknownClasses(classes: readonly string[], css: string): string[] {
  const unescaped = css.replaceAll('\\', '');
  const hasRule = (name: string): boolean => [' ', ':', ',', ')'].some((end) => unescaped.includes(`.${name}${end}`));
  return [...new Set(classes)].filter((name) => !hasRule(name)).map((name) => name.replace(/^n\d+:/, ''));
}
