import { elementsIn, resolveUrl, textContent, type Document } from '../../engine/dom/nodes.ts';
import type { Size } from '../../engine/geometry/rect.ts';
import { parseStyleSheet, type StyleSheet } from '../../engine/style/sheet.ts';
import type { PageHost } from '../host.ts';

/** The author's sheets, in cascade order. */
export async function loadStyleSheets(document: Document, _viewport: Size, host: PageHost): Promise<StyleSheet[]> {
  const sheets: StyleSheet[] = [];
  const add = (text: string, baseUrl: string): void =>
    void sheets.push(parseStyleSheet(text, { baseUrl, locate: () => ({}) }, (w) => host.warn(w)));
  for (const element of elementsIn(document.root)) {
    if (element.name === 'style') add(textContent(element), document.baseUrl);
    if (element.name !== 'link' || element.attributes.get('rel') !== 'stylesheet') continue;
    const resource = await host.loader.load(resolveUrl(element.attributes.get('href') ?? '', document.baseUrl) ?? '');
    if (resource) add(new TextDecoder().decode(resource.bytes), resource.url);
  }
  return sheets;
}
