import { isHtml, type Element } from './nodes.ts';

/** Whether an element can show another document (HTML §4.8.5 to §4.8.7). */
export function isEmbedder(element: Element): boolean {
  const { name } = element;
  return (name === 'iframe' || name === 'object' || name === 'embed') && isHtml(element);
}
