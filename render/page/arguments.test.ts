import { animate, load, render, SkewboxError, type Page, type SvgElement } from 'skewbox';
import { expect, test } from 'vitest';

const HTML = '<svg><rect transform="scale(2)"/></svg>';
const SMALL = { width: 9, height: 9, systemFonts: false };
const WRONG = [
  ...[undefined, null, NaN, -1, Infinity, 1e-320, 1e300, '', '\0', true, 1n, Symbol('a'), () => {}],
  ...[{}, [], [null], ['\0'], [{ file: 1 }], [{ data: 'a' }], { file: '' }, { file: '\0' }, new URL('file://a/b%2f')],
] as never[];
const OPTIONS =
  `width height root allowHosts fonts systemFonts time hover compat scrollbars css colorScheme limits signal
  onWarning format scale quality fullPage selector background`.split(/\s+/);

const rectOf = (page: Page): SvgElement => page.querySelector<SvgElement>('rect')!;

const CALLS: Record<string, (value: never, page: Page) => unknown> = {
  source: (value) => render(value, SMALL),
  options: (value) => load(HTML, value),
  'animate options': (value) => animate(HTML, value),
  'render options': (value, page) => page.render(value),
  'explain options': (value, page) => page.explain(value),
  querySelector: (value, page) => page.querySelector(value),
  getComputedStyle: (value, page) => page.getComputedStyle(value).getPropertyValue('top'),
  getPropertyValue: (value, page) => page.getComputedStyle(rectOf(page)).getPropertyValue(value),
  elementFromPoint: (value, page) => page.elementFromPoint(value, value),
  seek: (value, page) => page.seek(value),
  getAttribute: (value, page) => rectOf(page).getAttribute(value),
  setAttribute: (value, page) => rectOf(page).setAttribute(value, value),
  style: (value, page) => rectOf(page).style.getPropertyValue(value),
  setProperty: (value, page) => rectOf(page).style.setProperty('top', value, value),
};
for (const name of OPTIONS) CALLS[`the option ${name}`] = (value) => render(HTML, { ...SMALL, [name]: value });

test.each(Object.entries(CALLS))('any value for %s works or gets a SkewboxError', async (_, call) => {
  const page = await load(HTML, SMALL);
  const results = await Promise.allSettled(WRONG.map(async (value) => call(value, page)));
  const errors = results.flatMap((result) => (result.status === 'rejected' ? [result.reason as Error] : []));
  expect(errors.filter((error) => !(error instanceof SkewboxError)).map(String)).toEqual([]);
});
