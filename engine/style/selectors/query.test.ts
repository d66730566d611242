import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseHtml } from '../../dom/html.ts';
import { DEFAULT_LIMITS } from '../../host/limits.ts';
import { querySelectorAll } from './query.ts';

const PAGE = `<!doctype html><div id=a lang=en-GB><p id=b class="x y"></p><i id=c dir=rtl title=Hi></i><p id=d class=x>t</p></div>
  <fieldset id=e disabled><input id=f type=checkbox checked></fieldset><svg id=g viewBox="0 0 1 1"><clipPath id=h /></svg>`;

function select(selector: string, text: string = PAGE): string | undefined {
  const document = parseHtml({ text, url: 'about:blank', file: undefined }, DEFAULT_LIMITS);
  return querySelectorAll(document, selector)
    ?.map((element) => element.attributes.get('id') ?? '')
    .join('');
}

test.each([
  ['DIV > P', 'bd'],
  ['.x.y + i ~ p', 'd'],
  ['[title=hi]', ''],
  ['[TITLE^=h i]', 'c'],
  ['clipPath, [viewBox]', 'gh'],
  ['clippath', ''],
  ['div > :nth-child(2 of .x)', 'd'],
  ['p:last-of-type', 'd'],
  ['div > :not(:empty)', 'd'],
  ['div:has(> p + i)', 'a'],
  ['p:has(~ p)', 'b'],
  ['i:lang(en):dir(rtl)', 'c'],
  [':disabled', 'ef'],
  [':checked', 'f'],
  [':is(i, :unknown)', 'c'],
  ['p:focus, p::before, ::-webkit-anything', ''],
])('%s', (selector, ids) => {
  expect(select(selector)).toBe(ids);
});

test.each([
  '',
  'p,',
  '> p',
  'p >',
  '#1',
  '. x',
  'p:contains(t)',
  '[a!=b]',
  'div < p',
  'svg|a',
  '::before p',
  ':has(:has(a))',
  ':nth-child(+ n)',
])('"%s" is invalid', (selector) => expect(select(selector)).toBeUndefined());

test('classes ignore case in quirks mode only', () => {
  expect(select('.X')).toBe('');
  expect(select('.X', '<p id=a class=x>')).toBe('a');
});

test('a selector with very many ways to fail finishes', () => {
  expect(select(`b ${'div '.repeat(30)}`, '<div>'.repeat(100))).toBe('');
});

test('An+B selects the places that it counts', () => {
  const places = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  const page = places.map((place) => `<p id=${place}>`).join('');
  const small = fc.integer({ min: -9, max: 9 });
  const property = fc.property(small, small, (a, b) => {
    const counted = Array.from({ length: 20 }, (_, n) => a * n + b);
    const selector = `p:nth-child(${a}n ${b < 0 ? '-' : '+'} ${Math.abs(b)})`;
    expect(select(selector, page)).toBe(places.filter((place) => counted.includes(place)).join(''));
  });
  fc.assert(property, { seed: 1 });
});
