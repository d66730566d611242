import { isHtml, type Element } from '../../engine/dom/nodes.ts';
import { flatChildren } from '../../engine/dom/shadow.ts';
import { INITIAL_STYLE, type ComputedStyle } from '../../engine/style/computed-style.ts';
import type { Styles } from '../../engine/style/styles.ts';

/** What counters, quotes, hyphens and ellipses may add to any text. */
const GENERATED = '0123456789.-•“”…';
const SHOWN_ATTRIBUTES = ['value', 'placeholder', 'alt', 'label'];

function generatedText({ content }: ComputedStyle): string {
  if (typeof content === 'string') return GENERATED;
  return content.map((item) => (item.kind === 'string' ? item.text : GENERATED)).join('');
}

/** Whether any text of the page, or any family that it names, passes a test. It is far cheaper than `textByStyle`. */
export function usesAny(
  styles: Styles,
  isText: (text: string) => boolean,
  isFamily: (name: string) => boolean,
): boolean {
  const hasFamilies = styles.declares('fontFamily');
  const visit = (element: Element, outer?: ComputedStyle['fontFamily']): boolean => {
    const { fontFamily } = hasFamilies ? styles.of(element) : INITIAL_STYLE;
    if (fontFamily !== outer && fontFamily.some(({ name }) => isFamily(name))) return true;
    const { attributes } = element;
    if (attributes.size > 0 && SHOWN_ATTRIBUTES.some((name) => isText(attributes.get(name) ?? ''))) return true;
    return flatChildren(element).some((child) =>
      child.kind === 'text' ? isText(child.data) : visit(child, fontFamily),
    );
  };
  return visit(styles.document.root);
}

/** The text that the page may show in each style. Web fonts load before layout, so this is how we know which are needed. */
export function textByStyle(styles: Styles): Map<ComputedStyle, string> {
  const texts = new Map<ComputedStyle, string>();
  const add = (style: ComputedStyle, text: string): void => {
    const shown = style.textTransform === 'none' ? text : text.toLowerCase() + text.toUpperCase();
    texts.set(style, (texts.get(style) ?? '') + shown);
  };
  const visit = (element: Element, outerLineStyles: readonly ComputedStyle[]): void => {
    const style = styles.of(element);
    // What an SVG element does not display may still be shown through <use>.
    if (style.display === 'none' && isHtml(element)) return;
    for (const pseudo of ['before', 'after', 'marker'] as const) {
      const pseudoStyle =
        pseudo === 'marker' && !style.display.includes('list-item') ? undefined : styles.ofPseudo(element, pseudo);
      if (pseudoStyle && (pseudo === 'marker' || typeof pseudoStyle.content !== 'string')) {
        add(pseudoStyle, generatedText(pseudoStyle));
      }
    }
    const own = (['first-letter', 'first-line', 'placeholder'] as const).flatMap(
      (pseudo) => styles.ofPseudo(element, pseudo) ?? [],
    );
    const lineStyles = own.length > 0 ? own : outerLineStyles;
    let text = SHOWN_ATTRIBUTES.map((name) => element.attributes.get(name) ?? '').join('');
    for (const child of flatChildren(element)) {
      if (child.kind === 'text') text += child.data;
      else visit(child, lineStyles);
    }
    for (const each of [style, ...lineStyles]) add(each, text);
  };
  visit(styles.document.root, []);
  return texts;
}
