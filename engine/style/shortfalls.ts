import { inputTypeOf } from '../dom/attributes.ts';
import { isHtml, type Element } from '../dom/nodes.ts';
import { flatChildren } from '../dom/shadow.ts';
import type { Host } from '../host/host.ts';
import type { ComputedStyle } from './computed-style.ts';
import type { PseudoElement, Styles } from './styles.ts';
import { LONGHANDS, type Longhand } from './table.ts';

/** The properties that the table marks as lacking some of their effect. */
export const LACKING: readonly Longhand[] = LONGHANDS.filter(({ type }) => type.shortfall);

const DATE_PARTS = ['', '-fields-wrapper', '-text'].map((part) => `-webkit-datetime-edit${part}`);

/** Parts that Chromium lets a page style, and we do not. By what has them: an element, or a type of input. */
export const UNSTYLED_PARTS: ReadonlyMap<string, readonly string[]> = new Map([
  ['progress', ['-webkit-progress-inner-element']],
  [
    'meter',
    ['inner-element', 'bar', 'optimum-value', 'suboptimum-value', 'even-less-good-value'].map(
      (part) => `-webkit-meter-${part}`,
    ),
  ],
  ['scroller', ['scroll-button()']],
  ['scroller with scrollbars', ['-webkit-scrollbar']],
  ['range', ['-webkit-slider-container']],
  ...['date', 'datetime-local', 'month', 'time', 'week'].map((type) => [type, DATE_PARTS] as const),
]);

/** What resets such as Tailwind's give the parts of a date, which changes next to nothing. */
const RESET = /^(?:padding|display)/;

/** Warns about each feature that the rendered elements use, and that is accepted without its whole effect. */
export function reportShortfalls(styles: Styles, host: Host): void {
  const hasParts = [...UNSTYLED_PARTS.values()].flat().some((part) => styles.hasRulesFor(part));
  // The user-agent sheet gives each control an appearance.
  if (!hasParts && !styles.declares('appearance') && !LACKING.some(({ key }) => styles.declares(key))) return;
  const warn = (message: string, element: Element): void =>
    host.warn({ code: 'EFFECT_APPROXIMATED', message, ...styles.document.locate(element) });
  const reported = new Set<Longhand>();
  const hasLetters = styles.hasRulesFor('first-letter');
  const check = (element: Element, style: ComputedStyle): void => {
    const childDisplays = (): string[] =>
      flatChildren(element).flatMap((child) => (child.kind === 'element' ? styles.of(child).display : []));
    for (const longhand of style.remember(LACKING, () =>
      LACKING.filter(({ key, initial }) => style[key] !== initial),
    )) {
      const shortfall = longhand.type.shortfall!;
      if (reported.has(longhand) || !shortfall.applies(style[longhand.key], { element, childDisplays })) continue;
      reported.add(longhand);
      warn(`${longhand.name} ${shortfall.text}.`, element);
    }
  };
  const visit = (element: Element): void => {
    const style = styles.of(element);
    if (style.display === 'none') return;
    if (isHtml(element, 'meter') && style.appearance === 'none') {
      warn('A <meter> keeps its native look under appearance: none.', element);
    }
    if (hasParts && isHtml(element)) reportParts(element, style, styles, host);
    check(element, style);
    const letter = hasLetters && styles.ofPseudo(element, 'first-letter');
    if (letter) check(element, letter);
    for (const child of flatChildren(element)) if (child.kind === 'element') visit(child);
  };
  visit(styles.document.root);
}

function reportParts(element: Element, style: ComputedStyle, styles: Styles, host: Host): void {
  const kinds = [inputTypeOf(element) ?? element.name];
  if (!element.parent || [style.overflowX, style.overflowY].some((each) => each === 'auto' || each === 'scroll')) {
    kinds.push('scroller', ...(host.settings.scrollbars === 'classic' ? ['scroller with scrollbars'] : []));
  }
  for (const part of kinds.flatMap((each) => UNSTYLED_PARTS.get(each) ?? [])) {
    const declarations = styles.blocksOf(element, part as PseudoElement).flatMap((block) => block.declarations);
    const first = declarations.find(({ longhand }) => !(DATE_PARTS.includes(part) && RESET.test(longhand.name)));
    if (!first) continue;
    const message = `Styles for ::${part} have no effect.`;
    host.warn({ code: 'EFFECT_APPROXIMATED', message, ...first.source.locate(first.offset) });
  }
}
