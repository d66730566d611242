import { formatExplanation } from '../../render/explain/text.ts';
import { load, SkewboxError, type Limits, type Page, type PageElement, type SvgElement } from '../../render/index.ts';
import { optionsFor } from './binaries.ts';
import type { Input } from './input.ts';

/** Low enough that a page which grows to reach them is still quick. */
const LIMITS: Partial<Limits> = { pixels: 1_000_000, nodes: 5000, timeMs: 2000 };
const MOST_QUESTIONED = 12;

/** Loads, questions, changes, explains and renders a page. Gives the stack of any error but a `SkewboxError`. */
export async function exercise(input: Input): Promise<string | undefined> {
  const { markup, encoding, damage, change } = input;
  const source = encoding ? Buffer.from((encoding === 'utf16le' ? '\ufeff' : '') + markup, encoding) : markup;
  try {
    const page = await load(source, {
      ...input.load,
      ...(damage && optionsFor(damage)),
      systemFonts: false,
      limits: LIMITS,
    });
    const elements = page.querySelectorAll(':not(head, head *)').slice(0, MOST_QUESTIONED);
    for (const element of elements) question(element, page, input.properties);
    page.elementFromPoint(20, 20);
    if (change) {
      for (const element of elements.slice(-2)) element.style.setProperty(change.property, change.value);
      for (const element of elements.slice(0, 4)) element.scrollTop = change.time;
      elements.at(change.time % 7)?.setAttribute(change.time % 2 ? 'class' : 'slot', 'a');
      if (change.time % 3 === 0 && elements.length > 0) elements.at(-1)!.textContent = 'a b';
      for (const element of elements.slice(-2)) question(element, page, input.properties);
      page.seek(change.time);
    }
    if (input.isExplained) formatExplanation(await page.explain({ selector: '*' }));
    await page.render(input.output);
  } catch (error) {
    // Pages this small have no reason to use up the stack, however politely that is reported.
    const fault = error instanceof SkewboxError && error.cause instanceof RangeError ? error.cause : error;
    if (!(fault instanceof SkewboxError)) return fault instanceof Error ? fault.stack : String(fault);
  }
  return undefined;
}

function question(element: PageElement | SvgElement, page: Page, properties: readonly string[]): unknown[] {
  const style = page.getComputedStyle(element);
  return [
    element.getBoundingClientRect(),
    element.scrollWidth,
    properties.map((name) => [style.getPropertyValue(name), element.style.getPropertyValue(name)]),
    'getBBox' in element && [element.getBBox(), element.getScreenCTM()],
  ];
}
