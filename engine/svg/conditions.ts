import { HTML_NAMESPACE, type Element } from '../dom/nodes.ts';

/** SVG 2 §5.7: conditional processing. The user's language is English, so that every machine draws the same. */
export function passesConditions({ attributes }: Element): boolean {
  const extensions = attributes.get('requiredExtensions')?.trim().split(/\s+/);
  const languages = attributes.get('systemLanguage')?.split(',');
  return (
    (extensions?.every((extension) => extension === HTML_NAMESPACE) ?? true) &&
    (languages?.some((language) => /^en(-|$)/i.test(language.trim())) ?? true)
  );
}
