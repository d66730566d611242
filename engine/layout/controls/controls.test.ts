import { describe, expect, test } from 'vitest';
import { looksSame, pixelsOf, rectsOf } from '../../../reftests/testing.ts';
import { DATE_FORMATS } from './dates.ts';

async function sizeOf(html: string): Promise<number[]> {
  return (await rectsOf(html)).a!.slice(2).map(Math.round);
}

test.each([
  ['<input id=a>', 185, 21],
  ['<input id=a size=5>', 65, 21],
  ['<input id=a type=checkbox style="padding: 9px">', 13, 13],
  ['<input id=a type=radio style="appearance: none">', 0, 0],
  ['<input id=a type=range>', 129, 16],
  ['<input id=a type=color>', 50, 27],
  ['<input id=a type=file>', 253, 21],
  ['<input id=a type=button>', 16, 21],
  ['<input id=a type=submit>', 57, 21],
  ['<button id=a style="display: block">Button</button>', 55, 21],
  ['<select id=a><option>One<option>Longer one</select>', 90, 19],
  ['<select id=a multiple><option>One<option>Two</select>', 31, 70],
  ['<textarea id=a rows=3></textarea>', 181, 51],
  ['<progress id=a></progress>', 160, 16],
  ['<meter id=a></meter>', 80, 16],
])('%s is %i by %i', async (html, width, height) => {
  expect(await sizeOf(html)).toEqual([width, height]);
});

test('a button centres its content', async () => {
  const { a } = await rectsOf('<button style="height: 50px; display: block"><div id=a style="height: 10px"></div>');
  expect(a![1]).toBe(20);
});

test('a field with a percentage width can shrink to nothing', async () => {
  expect((await sizeOf('<div id=a style="width: min-content"><input style="width: 100%">'))[0]).toBe(8);
});

test('a field with a percentage width makes room for other flex items', async () => {
  const html =
    '<div style="display: flex; width: 100px"><input id=a style="width: 100%"><i style="flex: 0 0 40px"></i>';
  expect((await sizeOf(html))[0]).toBe(60);
});

test('a text area stands on the baseline', async () => {
  const { a, b } = await rectsOf('<textarea id=a></textarea><i id=b style="display: inline-block"></i>');
  expect(b![1]).toBe(a![1] + a![3]);
});

test('a legend taller than the border pushes the content down', async () => {
  const { legend, content } = await rectsOf(`<fieldset style="margin: 0; padding: 5px; border: 2px solid">
    <div id=content></div><legend id=legend style="width: 30px; height: 20px; padding: 0"></legend>`);
  expect(legend).toEqual([7, 0, 30, 20]);
  expect(content![1]).toBe(25);
});

test('details show only their summary until they are open', async () => {
  const content = '<div style="height: 30px"></div><summary style="height: 20px"></summary>';
  expect((await sizeOf(`<details id=a>${content}`))[1]).toBe(20);
  expect((await sizeOf(`<details id=a open>${content}`))[1]).toBe(50);
});

describe('what a control shows', () => {
  test('a placeholder has the style of ::placeholder', async () => {
    const styled = '<style>::placeholder { color: red }</style><input placeholder=Name>';
    expect(await looksSame(styled, '<input value=Name style="color: red">')).toBe(true);
    expect(await looksSame(styled, '<input>')).toBe(false);
  });

  test('a password is hidden', async () => {
    expect(await looksSame('<input type=password value=abc>', '<input value=•••>')).toBe(true);
  });

  test('a drop-down shows its selected option', async () => {
    const select = (options: string): string => `<select style="width: 90px">${options}</select>`;
    expect(await looksSame(select('<option>A<option selected>B'), select('<option>B'))).toBe(true);
  });

  test('a date is written as in the United States, and a bad one as the pattern', () => {
    const shown = (value: string): string => DATE_FORMATS.get('datetime-local')!(value).join('');
    expect([shown('2021-03-04T00:05'), shown('soon')]).toEqual([
      '03/04/2021, 12:05\u202fAM',
      'mm/dd/yyyy, --:--\u202f--',
    ]);
  });

  test('accent-color fills a checked box', async () => {
    const { at } = await pixelsOf('<input type=checkbox checked style="display: block; margin: 0; accent-color: red">');
    expect(at(2, 2)).toEqual([255, 0, 0, 255]);
  });

  test('a background of its own brings back the inset border of a field', async () => {
    const secondPixel = async (style: string): Promise<number> =>
      (await pixelsOf(`<input style="display: block; ${style}">`)).at(50, 1)[0];
    expect(await secondPixel('')).toBe(255);
    expect(await secondPixel('background: #eee')).toBeLessThan(118);
  });

  test('a progress bar fills from the inline start', async () => {
    const { at } = await pixelsOf('<progress dir=rtl value=1 max=4 style="display: block"></progress>');
    expect([at(110, 8)[0], at(130, 8)[0]]).toEqual([239, 0]);
  });
});

describe('parts that a page can style', () => {
  const [RED, LIME] = [
    [255, 0, 0, 255],
    [0, 255, 0, 255],
  ];

  test('the thumb and track of a slider', async () => {
    const { at } = await pixelsOf(`<style>
      input { appearance: none; display: block; margin: 0; width: 100px }
      ::-webkit-slider-runnable-track { background: red }
      ::-webkit-slider-thumb { appearance: none; width: 20px; height: 10px; background: lime }
      </style><input type=range value=75>`);
    expect([at(59, 5), at(60, 5), at(79, 5), at(80, 5)]).toEqual([RED, LIME, LIME, RED]);
  });

  test('the bar and value of a progress bar', async () => {
    const { at } = await pixelsOf(`<style>
      progress { appearance: none; display: block } ::-webkit-progress-bar { background: red }
      ::-webkit-progress-value { background: lime }</style><progress value=.25></progress>`);
    expect([at(39, 15), at(40, 15)]).toEqual([LIME, RED]);
  });

  test('the generated content of a check box without its native look', async () => {
    const { at } = await pixelsOf(`<style>input { appearance: none; display: block; margin: 0 }
      :checked::after { content: ''; display: block; width: 9px; height: 9px; background: lime }
      </style><input type=checkbox checked>`);
    expect(at(4, 4)).toEqual(LIME);
  });

  test('a dark colour scheme', async () => {
    expect((await pixelsOf('<input style="display: block; color-scheme: dark">')).at(50, 1)).toEqual([59, 59, 59, 255]);
  });
});

test('a fieldset with size containment is only as wide as its edges', async () => {
  const style = 'contain: size; float: left; padding: 3px; border: 1px solid';
  expect(await sizeOf(`<fieldset id="a" style="${style}">text</fieldset>`)).toEqual([8, 8]);
});

test('an option that is a table row gets a table around it', async () => {
  const list = (display: string): string =>
    `<select size="2"><option style="display: ${display}; background: red"></select>`;
  expect(await looksSame(list('table-row'), list('none'))).toBe(true);
});

test.each(['table-row', 'table-row-group', 'table-cell', 'table-caption'])(
  'a legend with display: %s is a block',
  async (display) => {
    const markup = (value: string): string =>
      `<fieldset><legend id="a" style="display: ${value}">a</legend></fieldset>`;
    expect(await rectsOf(markup(display))).toEqual(await rectsOf(markup('block')));
  },
);

test.each(['<input id="a">', '<button id="a">ab</button>'])(
  '%s turns with its padding in vertical text',
  async (html) => {
    const [, , width, height] = (await rectsOf(html)).a!;
    const { a } = await rectsOf(`<style>#a { writing-mode: vertical-rl }</style>${html}`);
    expect(a!.slice(2)).toEqual([height, width]);
  },
);
