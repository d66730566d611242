import fc from 'fast-check';
import { expect, test } from 'vitest';
import { looksSame, pixelsOf, rectsOf } from '../../../reftests/testing.ts';
import { CounterStyles } from './counter-styles.ts';

const formatCounter = (value, style) => new CounterStyles(new Map()).format(value, style);

const FLUSH = '<style>p, ol { margin: 0; padding: 0; list-style-position: inside; font-kerning: none }</style>';
const shows = (css: string, html: string, plain: string): Promise<boolean> =>
  looksSame(`${FLUSH}<style>${css}</style>${html}`, FLUSH + plain);

test('::before and ::after show strings and attributes', async () => {
  const css = 'p::before { content: "a" attr(title) } p::after { content: "d" / "alt" }';
  expect(await shows(css, '<p title="b">c</p>', '<p><span>ab</span>c<span>d</span></p>')).toBe(true);
});

test('counters nest, and skip what is not displayed', async () => {
  const css =
    'div { counter-reset: n } p { counter-increment: n } p::before { content: counters(n, ".", upper-roman) }';
  const html = '<div><p></p><p hidden></p><div><p></p><p></p></div><p></p></div>';
  expect(await shows(css, html, '<p>I<p>I.I<p>I.II<p>II')).toBe(true);
});

test('quotes alternate with their depth and follow the language', async () => {
  expect(await shows('', '<p><q><q></q></q><p lang="de"><q></q>', '<p><a>“</a>‘<a>’</a>”<p><a>„</a>“')).toBe(true);
});

test('lists count from start, backwards, and from a value', async () => {
  const html = '<ol start="4"><li><li value="9"><li></ol><ol reversed><li><li></ol>';
  expect(await shows('', html, '<p>4.<p>9.<p>10.<p>2.<p>1.')).toBe(true);
});

test('::marker takes a colour and content', async () => {
  expect(await shows('li::marker { content: "x"; color: red }', '<ol><li></ol>', '<p style="color: red">x')).toBe(true);
});

test('an outside bullet hangs from the border edge', async () => {
  const pixels = await pixelsOf('<li style="margin-left: 40px; padding-left: 50px">a');
  expect(pixels.at(26, 9)).toEqual([0, 0, 0, 255]);
});

test('an empty list item has a line for its marker', async () => {
  expect((await rectsOf('<li id="a"></li>'))['a']![3]).toBe(18);
});

test('::first-letter takes the punctuation around the letter, inside any inline box', async () => {
  const plain = '<p><b><span style="color: red">“A”</span>bc</b>';
  expect(await shows('p::first-letter { color: red }', '<p> <b>“A”bc</b>', plain)).toBe(true);
});

test('::first-line styles what fits in its own font', async () => {
  const css = 'div { width: 70px } div::first-line { font-size: 30px; color: red }';
  const plain = '<p style="font-size: 30px; color: red"><b>aaa</b><p>bb cc';
  expect(await shows(css, '<div><p><b>aaa</b> bb cc</div>', plain)).toBe(true);
});

test.each([
  [1994, 'lower-roman', 'mcmxciv'],
  [4000, 'upper-roman', '4000'],
  [27, 'lower-alpha', 'aa'],
  [0, 'lower-alpha', '0'],
  [7, 'decimal-leading-zero', '07'],
  [15, 'hebrew', 'טו'],
  [-12, 'arabic-indic', '-١٢'],
  [3, 'unknown', '3'],
])('%d in %s is %s', (value, style, text) => {
  expect(formatCounter(value, style)).toBe(text);
});

test('alphabetic counters are numbers in bijective base 26', () => {
  const read = (text: string): number => [...text].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 96, 0);
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 2 ** 31 - 1 }),
      (value) => read(formatCounter(value, 'lower-alpha')) === value,
    ),
    { seed: 1 },
  );
});

test('quotes follow the whole primary language tag', async () => {
  expect(await looksSame('<q lang=fil>a</q>', '<q lang=en>a</q>')).toBe(true);
  expect(await looksSame('<q lang=fi-FI>a</q>', '<q lang=en>a</q>')).toBe(false);
});

test.each([
  [1010, 'simp-chinese-informal', '一千零一十'],
  [12, 'trad-chinese-informal', '十二'],
  [1101, 'japanese-informal', '千百一'],
  [-11, 'japanese-formal', 'マイナス壱拾壱'],
  [20, 'korean-hangul-formal', '이십'],
  [10000, 'korean-hanja-formal', '一〇〇〇〇'],
  [78010092, 'ethiopic-numeric', '፸፰፻፩፼፺፪'],
  [100, 'ethiopic-numeric', '፻'],
  [1017, 'hebrew', 'א׳יז'],
  [5, 'none', ''],
])('%d in %s is %s', (value, style, text) => {
  expect(formatCounter(value, style)).toBe(text);
});

test.each([
  [
    'style containment keeps counters in',
    '<style>i { counter-increment: n } b::after { content: counter(n) }</style><i></i><div style="contain: style"><i></i><i></i><b></b></div><b></b>',
    '<div><b>2</b></div><b>1</b>',
  ],
  [
    'style containment keeps quotes in',
    '<style>i::before { content: open-quote; font-style: normal }</style><i style="contain: style"></i><i></i>',
    '““',
  ],
  ['quotes follow the language and its region', '<q lang="fr-CH"><q>a</q></q>', '«‹a›»'],
  ['symbols() is a counter style', '<li style="list-style: symbols(cyclic \'x\') inside">a', 'x a'],
  [
    'a marker can be transformed',
    '<style>::marker { text-transform: uppercase }</style><li style="list-style: lower-alpha inside">b',
    'A. b',
  ],
  [
    'a first line colours the blocks that hold it',
    '<style>div::first-line { color: green }</style><div><p style="margin: 0; color: red">a</p></div>',
    '<div style="color: green">a</div>',
  ],
  [
    'a first letter takes the dash before it',
    '<style>div::first-letter { color: green }</style><div>– To</div>',
    '<span style="color: green">– T</span>o',
  ],
  [
    'punctuation in an element of its own is the first letter',
    '<style>div::first-letter { color: green }</style><div><span>(</span>a</div>',
    '<span style="color: green">(</span>a',
  ],
  ['an image that does not load still replaces the content', '<div style="content: url(data:,)">a</div>', ''],
  [
    'an element without a box keeps its colour on a first line',
    '<style>div::first-line { color: red }</style><div><span style="display: contents; color: green">a</span></div>',
    '<div style="color: green">a</div>',
  ],
  [
    'a list item can be inline',
    'a <span style="display: inline list-item; list-style-type: \'x\'">b</span>',
    'a <span><bdi>x</bdi>b</span>',
  ],
])('%s', async (_, html, expected) => {
  expect(await looksSame(html, expected)).toBe(true);
});
