import type { Element } from './nodes.ts';

/** The content language, in lower case; empty where it is unknown. */
export function languageOf(element: Element): string {
  const own = element.attributes.get('xml:lang') ?? element.attributes.get('lang');
  return own?.toLowerCase() ?? (element.parent ? languageOf(element.parent) : '');
}
