import type { Element } from './nodes.ts';

/** In lower case. Nothing where the element takes its parent's. */
export function ownLanguage({ attributes }: Element): string | undefined {
  return (attributes.get('xml:lang') ?? attributes.get('lang'))?.toLowerCase();
}

/** The content language, in lower case; empty where it is unknown. */
export function languageOf(element: Element): string {
  return ownLanguage(element) ?? (element.parent ? languageOf(element.parent) : '');
}

/** The value of `-webkit-locale` for the value of a language attribute. */
export function localeOf(language: string | undefined): string | undefined {
  return language === undefined ? undefined : `"${/^[\w-]{0,35}/.exec(language.trim())![0]}"`;
}
