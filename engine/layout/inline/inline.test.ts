import fc from 'fast-check';
import { load } from 'skewbox';
import { describe, expect, test } from 'vitest';
import { loadScene, looksSame, rectsOf } from '../../../reftests/testing.ts';

/** At this size each character of Cousine is 12px wide; its ascent is 17px and its descent 6px. */
const FONT = '<style>body { font: 20px/30px monospace; letter-spacing: -0.002px }</style>';
const block = (style: string): string =>
  `<i id="b" style="display: inline-block; width: 10px; height: 10px; ${style}"></i>`;

/** Rounded to whole pixels. */
async function boxesOf(html: string): Promise<Record<string, number[]>> {
  const rects = Object.entries(await rectsOf(FONT + html));
  return Object.fromEntries(rects.map(([id, box]) => [id, box.map((value) => Math.round(value) + 0)]));
}

async function linesIn(characters: number, style: string, text: string): Promise<number> {
  const { a } = await boxesOf(`<div id="a" style="width: ${characters * 12 + 1}px; ${style}">${text}</div>`);
  return a![3]! / 30;
}

async function widthOf(style: string, text: string): Promise<number> {
  return (await boxesOf(`<div id="a" style="width: max-content; ${style}">${text}</div>`))['a']![2]! / 12;
}

describe('white space', () => {
  test.each([
    ['normal', ' a \n <b> b</b> ', 3],
    ['pre', ' a  b ', 6],
    ['pre-line', 'a  b \n c', 3],
    ['pre-wrap', 'a  ', 3],
    ['pre', 'a\tb', 9],
    ['pre; tab-size: 4', 'abcd\tb', 9],
  ])('white-space: %s sets %j in %d characters', async (value, text, width) => {
    expect(await widthOf(`white-space: ${value}`, text)).toBe(width);
  });

  test('preserved spaces hang, unless they are break-spaces', async () => {
    expect(await linesIn(3, 'white-space: pre-wrap', 'ab      c')).toBe(2);
    expect(await linesIn(3, 'white-space: break-spaces', 'ab      c')).toBe(3);
  });

  test('a line with nothing in it takes no room', async () => {
    expect(await linesIn(9, '', '<b> </b>')).toBe(0);
    expect(await linesIn(9, '', 'a<br><b></b>')).toBe(1);
    expect(await linesIn(9, '', '<br><br>')).toBe(2);
  });
});

describe('line breaking', () => {
  test.each([
    ['', 'aaa bbb', 2],
    ['', 'aaa-bbb', 2],
    ['', 'aaa/bbb', 1],
    ['', 'aaa&nbsp;bbb', 1],
    ['', 'aaa—bbb', 2],
    ['', 'aaa<wbr>bbb', 2],
    ['', 'aaa&shy;bbb', 2],
    ['hyphens: none', 'aaa&shy;bbb', 1],
    ['white-space: nowrap', 'aaa bbb', 1],
    ['', '漢字漢字漢字', 2],
    ['word-break: keep-all', '漢字漢字漢字', 1],
    ['word-break: break-all', 'a bbbbb', 2],
    ['overflow-wrap: break-word', 'a bbbbb', 3],
    ['line-break: anywhere', 'aaaa....', 2],
    ['text-indent: 24px', 'a b', 2],
    ['display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2', 'aaa bbb ccc', 2],
  ])('with %j, %j takes %d lines of four characters', async (style, text, lines) => {
    expect(await linesIn(4, style, text)).toBe(lines);
  });

  test('only overflow-wrap: anywhere lowers the min-content size', async () => {
    expect(await widthOf('width: min-content; overflow-wrap: break-word', 'abc')).toBe(3);
    expect(await widthOf('width: min-content; overflow-wrap: anywhere', 'abc')).toBe(1);
  });

  test('text-wrap: balance evens out the lines', async () => {
    const { a } = await boxesOf('<div style="width: 150px; text-wrap: balance"><b id="a">aaa bbb ccc ddd</b></div>');
    expect(a![2]).toBe(7 * 12);
  });

  test('text-wrap: pretty leaves no short word alone on the last line', async () => {
    const left = async (style: string) =>
      (await boxesOf(`<div style="width: 190px; text-wrap: ${style}">aaa bbb ccc ddd <b id="a">ee</b></div>`)).a![0];
    expect([await left('wrap'), await left('pretty')]).toEqual([0, 4 * 12]);
  });

  test('glyphs kern across a box that has a border only underneath', async () => {
    const end = async (style: string) =>
      (await rectsOf(`<div style="font: 40px Arial"><span style="${style}">P</span>.<b id="a"></b></div>`)).a![0];
    expect(await end('border-bottom: solid')).toBe(await end(''));
  });

  test('a box whose first word wraps still starts on the line before', async () => {
    const { a } = await boxesOf('<div style="width: 60px">aaa<b id="a" style="padding-left: 9px"> bbb</b></div>');
    expect(a).toEqual([0, 3, 45, 53]);
  });

  test('text fits on one line of its own max-content size', async () => {
    const word = fc.constantFrom('AVA', 'To', 'office', 'x,', '<b>Yes.</b>', '<i style="padding: 0 .3em">We</i>');
    const fits = async (words: string[], size: number): Promise<void> => {
      const { a } = await boxesOf(
        `<div id="a" style="float: left; font: ${size / 7}px/30px serif">${words.join(' ')}</div>`,
      );
      expect(a![3]).toBeLessThan(40);
    };
    const words = fc.array(word, { minLength: 1, maxLength: 8 });
    await fc.assert(fc.asyncProperty(words, fc.integer({ min: 50, max: 150 }), fits), { seed: 1, numRuns: 30 });
  });
});

describe('alignment', () => {
  test.each([
    ['text-align: center', 38],
    ['text-align: right', 76],
    ['direction: rtl', 76],
    ['direction: rtl; text-align: end', 0],
    ['text-indent: 10%', 10],
  ])('%s starts a line at %dpx', async (style, x) => {
    expect((await boxesOf(`<div style="width: 100px; ${style}"><b id="a">aa</b> </div>`))['a']![0]).toBe(x);
  });

  test('justification fills every line but the last', async () => {
    const { a, b } = await boxesOf(
      '<div style="width: 70px; text-align: justify">a <b id="a">bb</b> ccc <b id="b">d</b>',
    );
    expect([a![0], b![0]]).toEqual([46, 48]);
  });

  test.each([
    ['baseline', 10],
    ['top', 0],
    ['bottom', 20],
    ['text-top', 3],
    ['text-bottom', 16],
    ['4px', 6],
    ['sub', 15],
  ])('vertical-align: %s puts a small box at %dpx', async (value, y) => {
    expect((await boxesOf(`a${block(`vertical-align: ${value}`)}`))['b']![1]).toBe(y);
  });

  test('an inline block stands on its last line, or on its margin edge if it scrolls', async () => {
    const after = async (style: string): Promise<number> =>
      (await boxesOf(`<i style="display: inline-block; ${style}">a<br>b</i><b id="a">c</b>`))['a']![1]!;
    expect([await after(''), await after('overflow: hidden')]).toEqual([33, 43]);
  });

  test('in quirks mode a line without text is as tall as its images', async () => {
    const page = await load(`<div id="a">${block('')}</div>`);
    expect(page.querySelector('#a')!.getBoundingClientRect().height).toBe(10);
  });
});

describe('floats', () => {
  const float = (width: number): string => `<i id="f" style="float: left; width: ${width}px; height: 40px"></i>`;

  test('a float goes beside its line if it fits, and below if not', async () => {
    expect(await boxesOf(`<div style="width: 99px"><b id="a">aa</b>${float(50)}</div>`)).toMatchObject({
      a: [50, 3, 24, 23],
      f: [0, 0, 50, 40],
    });
    expect((await boxesOf(`<div style="width: 60px">aa${float(50)}</div>`))['f']![1]).toBe(30);
  });

  test('a word that does not fit beside a float goes below it', async () => {
    expect((await boxesOf(`<div style="width: 60px">${float(50)}<b id="a">aa</b></div>`))['a']![1]).toBe(43);
  });

  test('a line does not chase a float of its own', async () => {
    const html = `<div style="width: 90px">a<b style="white-space: nowrap">${float(50)}bbbbbbbbb</b></div>`;
    expect((await boxesOf(html))['f']![1]).toBe(0);
  });
});

describe('bidi and writing modes', () => {
  test('right-to-left words are reordered', async () => {
    const { a, b } = await boxesOf('<b id="a">אב</b> <b id="b">גד</b>');
    expect([a![0], b![0]]).toEqual([36, 0]);
  });

  test('an isolate is not reordered with the text around it', async () => {
    expect((await boxesOf('אב<bdi id="a">c</bdi>'))['a']![0]).toBe(24);
  });

  test('an override reverses letters', async () => {
    expect(await looksSame('<bdo dir="rtl">txeT</bdo>', 'Text')).toBe(true);
  });

  test('vertical lines stack from the right', async () => {
    const { a } = await boxesOf('<div style="writing-mode: vertical-rl; height: 40px">aaa <b id="a">bb</b></div>');
    expect(a).toEqual([4, 0, 23, 24]);
  });

  test('an inline box in another writing mode is an inline block', async () => {
    const page = await loadScene('<b style="writing-mode: vertical-rl">a</b>');
    expect(page.getComputedStyle(page.querySelector('b')!).getPropertyValue('display')).toBe('inline-block');
  });
});

test.each([
  ['text-transform: capitalize', 'it’s a t<span>est</span>', 'It’s A T<span>est</span>'],
  ['text-transform: uppercase', 'straße', 'STRASSE'],
  ['width: 50px; overflow: hidden; text-overflow: ellipsis', 'abcdefg', 'abc<span>…</span>'],
  ['width: 50px', 'abc&shy;def', 'abc<span>-</span><br>def'],
])('%s shows %j as %j', async (style, text, shown) => {
  expect(await looksSame(`${FONT}<div style="${style}">${text}</div>`, FONT + shown)).toBe(true);
});

test('box-decoration-break: clone gives each line both edges', async () => {
  const { a } = await boxesOf('<b id="a" style="padding: 0 5px; box-decoration-break: clone">aa<br>a</b>');
  expect(a![2]).toBe(34);
});
