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

/** Parts of controls that Chromium lets a page style, and we do not. By element, or by the type of an input. */
export const UNSTYLED_PARTS: ReadonlyMap<string, readonly string[]> = new Map([
  ['progress', ['-webkit-progress-inner-element']],
  [
    'meter',
    ['inner-element', 'bar', 'optimum-value', 'suboptimum-value', 'even-less-good-value'].map(
      (part) => `-webkit-meter-${part}`,
    ),
  ],
  ['range', ['-webkit-slider-container']],
  ...['date', 'datetime-local', 'month', 'time', 'week'].map((type) => [type, DATE_PARTS] as const),
]);

/** What resets such as Tailwind's give those parts, which changes next to nothing. */
const RESET = /^(?:padding|display)/;

/** Warns about each feature that the rendered elements use, and that is accepted without its whole effect. */
export function reportShortfalls(styles: Styles, host: Host): void {
  // The user-agent sheet gives each control an appearance.
  if (!styles.declares('appearance') && !LACKING.some(({ key }) => styles.declares(key))) return;
  const reported = new Set<Longhand>();
  const elements = [styles.document.root];
  const childrenOf = (element: Element): Element[] => flatChildren(element).filter((node) => node.kind === 'element');
  for (let element: Element | undefined; (element = elements.pop());) {
    const style = styles.of(element);
    if (style.display === 'none') continue;
    const children = childrenOf(element);
    for (const child of children.toReversed()) elements.push(child);
    if (isHtml(element)) reportParts(element, style, styles, host);

    const lacking = style.remember(LACKING, () => LACKING.filter(({ key, initial }) => style[key] !== initial));
    for (const longhand of lacking) {
      const shortfall = longhand.type.shortfall!;
      const childDisplays = (): string[] => children.map((child) => styles.of(child).display);
      if (reported.has(longhand) || !shortfall.applies(style[longhand.key], { element, childDisplays })) continue;
      reported.add(longhand);
      const message = `${longhand.name} ${shortfall.text}.`;
      host.warn({ code: 'EFFECT_APPROXIMATED', message, ...styles.document.locate(element) });
    }
  }
}

function reportParts(element: Element, style: ComputedStyle, styles: Styles, host: Host): void {
  const kind = inputTypeOf(element) ?? element.name;
  if (kind === 'meter' && style.appearance === 'none') {
    const message = 'A <meter> keeps its native look under appearance: none.';
    host.warn({ code: 'EFFECT_APPROXIMATED', message, ...styles.document.locate(element) });
  }
  for (const part of UNSTYLED_PARTS.get(kind) ?? []) {
    const declarations = styles.blocksOf(element, part as PseudoElement).flatMap((block) => block.declarations);
    const first = declarations.find(({ longhand }) => !RESET.test(longhand.name));
    if (!first) continue;
    const message = `Styles for ::${part} have no effect.`;
    host.warn({ code: 'EFFECT_APPROXIMATED', message, ...first.source.locate(first.offset) });
  }
}
