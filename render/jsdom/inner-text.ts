import { HTML_NAMESPACE } from '../../engine/dom/nodes.ts';
import type { Attachment } from './attachment.ts';
import { isElement, isText } from './mirror.ts';

/** Text, or the number of line breaks that must stand between the texts around it. */
type Item = string | number;

/** Stands for white space that collapses, until it is known what is around it. */
const SOFT_SPACE = '\0';
const SHOWS_NO_CHILDREN = /^(?:textarea|canvas|video|audio|iframe|img|input)$/;

function transformed(text: string, transform: string): string {
  if (transform === 'uppercase') return text.toUpperCase();
  if (transform === 'lowercase') return text.toLowerCase();
  return transform === 'capitalize' ? text.replace(/(?<![\p{L}\p{N}'’])\p{L}/gu, (first) => first.toUpperCase()) : text;
}

function textOf({ data }: Text, style: CSSStyleDeclaration): string {
  if (style.visibility !== 'visible') return '';
  const text = transformed(data, style.textTransform);
  const collapse = style.getPropertyValue('white-space-collapse');
  if (collapse !== 'collapse' && collapse !== 'preserve-breaks') return text;
  return text.replace(collapse === 'collapse' ? /[ \t\r\n]+/g : /[ \t]+/g, SOFT_SPACE);
}

function joined(items: readonly Item[]): string {
  let [text, breaks] = ['', 0];
  for (const item of items) {
    if (typeof item === 'number') breaks = Math.max(breaks, item);
    else if (item.replaceAll(SOFT_SPACE, '') === '') text += text === '' || breaks > 0 ? '' : item;
    else [text, breaks] = [text + (text === '' ? '' : '\n'.repeat(breaks)) + item, 0];
  }
  const trimmed = (part: string): string => part.split(SOFT_SPACE).filter(Boolean).join(' ');
  return text.replace(/[^\n\t]+/g, trimmed);
}

/** HTML §3.2.7: an element's text as it is rendered. */
export function installInnerText({ window, patches }: Attachment): void {
  const itemsIn = (parent: Element, style: CSSStyleDeclaration): Item[] =>
    SHOWS_NO_CHILDREN.test(parent.localName)
      ? []
      : Array.from(parent.childNodes).flatMap((node) => {
          if (isText(node)) return textOf(node, style);
          return isElement(node) ? itemsOf(node) : [];
        });
  const itemsOf = (element: Element): Item[] => {
    const style = window.getComputedStyle(element);
    const { display } = style;
    if (display === 'none') return [];
    if (element.localName === 'br') return ['\n'];
    const items = itemsIn(element, style);
    if (display === 'table-cell') return element.nextElementSibling ? [...items, '\t'] : items;
    const breaks = element.localName === 'p' ? 2 : Number(!/^(?:inline|contents|ruby)/.test(display));
    return breaks > 0 ? [breaks, ...items, breaks] : items;
  };
  patches.define(window.HTMLElement.prototype, {
    get innerText(): string {
      const element = this as HTMLElement;
      const style = window.getComputedStyle(element);
      const isRendered = element.getClientRects().length > 0 || style.display === 'contents';
      return isRendered ? joined(itemsIn(element, style)) : element.textContent;
    },
    set innerText(text: unknown) {
      const element = this as HTMLElement;
      const lines = String(text === null ? '' : text).split(/\r\n?|\n/);
      const nodes = lines.flatMap((line) => [element.ownerDocument.createElementNS(HTML_NAMESPACE, 'br'), line]);
      element.replaceChildren(...nodes.slice(1).filter((node) => node !== ''));
    },
  });
}
