import type { Element } from '../../engine/dom/nodes.ts';

const MOST_CLASSES = 3;

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** `div#card.wide::before` */
export function labelOf({ name, attributes }: Element, pseudo?: string): string {
  const id = attributes.get('id');
  const classes = attributes.get('class')?.trim().split(/\s+/, MOST_CLASSES).filter(Boolean) ?? [];
  const label = shorten([id ? `${name}#${id}` : name, ...classes].join('.'), 60);
  return pseudo ? `${label}::${pseudo}` : label;
}

/** The start of the first text that an element holds itself. */
export function ownTextOf({ children }: Element): string | undefined {
  const node = children.find((child) => child.kind === 'text' && /\S/.test(child.data));
  return node?.kind === 'text' ? shorten(node.data.trim().slice(0, 400).replace(/\s+/g, ' '), 40) : undefined;
}
