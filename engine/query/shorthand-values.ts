import { findShorthand } from '../style/table.ts';
import { itemAt } from '../style/values/combinators.ts';
import { shortestSides } from '../style/values/shorthands.ts';
import { serializeTokens, splitTokens, tokenize } from '../syntax/tokens.ts';

/** The shorthands whose text is not just that of their longhands in order. A `/` stands for itself. */
const ORDERS: Readonly<Record<string, string>> = {
  background: 'color image repeat attachment position / size origin clip',
  'background-position': 'x y',
  'mask-position': 'x y',
  transition: 'property duration timing-function delay',
  animation: 'duration timing-function delay iteration-count direction fill-mode play-state name',
  'grid-row': 'start / end',
  'grid-column': 'start / end',
  'grid-area': 'row-start / column-start / row-end / column-end',
  'grid-template': 'rows / columns',
};

const itemsOf = (text: string): string[] => splitTokens(tokenize(text)).map(serializeTokens);

/** The resolved value of a shorthand, from those of its parts. */
export function resolvedShorthand(name: string, valueOf: (property: string) => string): string {
  if (name === 'font') return fontOf(valueOf);
  const words = ORDERS[name]?.split(' ');
  if (!words) return shortestForm(findShorthand(name)!.longhands.map(valueOf)).join(' ');
  const prefix = { 'grid-area': 'grid', 'mask-position': '-webkit-mask-position' }[name] ?? name;
  const lists = words.map((word) => (word === '/' ? [word] : itemsOf(valueOf(`${prefix}-${word}`))));
  const count = Math.max(...lists.map(({ length }) => length));
  // Only the last layer of a background has a colour.
  const layer = (index: number): string[] =>
    lists.filter((_, part) => words[part] !== 'color' || index === count - 1).map((list) => itemAt(list, index));
  return Array.from({ length: count }, (_, index) => layer(index).join(' ')).join(', ');
}

function fontOf(valueOf: (property: string) => string): string {
  const [style, caps, weight, size, family] = ['style', 'variant-caps', 'weight', 'size', 'family'].map((part) =>
    valueOf(`font-${part}`),
  );
  const lineHeight = valueOf('line-height');
  const parts = [style, caps, weight, size, lineHeight !== 'normal' && `/ ${lineHeight}`, family];
  return parts.filter((part) => part && part !== 'normal' && part !== '400').join(' ');
}

/** Leaves out the values of a shorthand that repeat: `1px 2px 1px 2px` is `1px 2px`. */
function shortestForm(parts: string[]): string[] {
  if (parts.length === 12) return parts.every((part, i) => part === parts[i % 3]) ? parts.slice(0, 3) : [];
  if (parts.length === 4) return shortestSides(parts);
  return parts.length === 2 && parts[0] === parts[1] ? parts.slice(0, 1) : parts;
}
