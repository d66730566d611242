import { describe, expect, test } from 'vitest';
import { loadScene, rectsOf, type Box } from '../../../reftests/testing.ts';

const RESET = '<style>table { border-spacing: 0 } td { padding: 0 } b { display: block; float: left }</style>';

/** Content of a known size. Two in a row can wrap, so their min-content and max-content sizes differ. */
const block = (width: number, height: number = 10, id: string = ''): string =>
  `<b ${id && `id="${id}"`} style="width: ${width}px; height: ${height}px"></b>`;
const layOut = (html: string): Promise<Record<string, Box>> => rectsOf(RESET + html);
const widths = (rects: Record<string, Box>): number[] => Object.values(rects).map((rect) => rect[2]);
const heights = (rects: Record<string, Box>): number[] => Object.values(rects).map((rect) => rect[3]);

describe('columns', () => {
  test('a table shrinks to its cells, with spacing around them', async () => {
    const { t, a } = await layOut(`<table id=t style="border-spacing: 4px 2px"><td>${block(30)}<td id=a>${block(50)}`);
    expect(t).toEqual([0, 0, 92, 14]);
    expect(a).toEqual([38, 2, 50, 10]);
  });

  test('a table is never narrower than its content', async () => {
    expect(widths(await layOut(`<table id=t style="width: 5px; max-width: 5px"><td>${block(60)}`))).toEqual([60]);
  });

  test('spare width goes to the columns without a width, by their max-content sizes', async () => {
    const html = `<table width=400><td id=a width=100><td id=b>${block(10)}<td id=c>${block(20)}`;
    expect(widths(await layOut(html))).toEqual([100, 100, 200]);
  });

  test('a percentage column widens the table, but not the cell around it', async () => {
    const table = `<table id=t><td width=25%>${block(50)}<td>${block(10)}</table>`;
    expect(widths(await layOut(`<div style="float: left">${table}</div>`))).toEqual([200]);
    expect(widths(await layOut(`<table><td>${table}`))).toEqual([60]);
  });

  test('a spanning cell widens its columns in proportion', async () => {
    const html = `<table><tr><td colspan=2>${block(120)}<tr><td id=a>${block(10)}<td id=b>${block(30)}`;
    expect(widths(await layOut(html))).toEqual([30, 90]);
  });

  test('the fixed mode reads only columns and the first row', async () => {
    const html = `<table style="table-layout: fixed; width: 200px"><col width=20>
      <tr><td id=a><td id=b width=25%><td id=c><tr><td>${block(150)}`;
    expect(widths(await layOut(html))).toEqual([20, 50, 130]);
  });

  test('a collapsed column takes its width away', async () => {
    const html = `<table id=t><col style="visibility: collapse"><td>${block(30)}<td>${block(50)}`;
    expect(widths(await layOut(html))).toEqual([50]);
  });

  test('columns follow the direction and the writing mode', async () => {
    const cells = `<td id=a>${block(30)}<td>${block(30)}`;
    expect((await layOut(`<table dir=rtl>${cells}`)).a).toEqual([30, 0, 30, 10]);
    expect((await layOut(`<table style="writing-mode: vertical-rl">${cells}<tr><td>${block(5)}`)).a).toEqual([
      5, 0, 30, 10,
    ]);
  });

  test('huge spans are clamped', async () => {
    const html = `<table id=t style="border-collapse: collapse"><td colspan=99999999 rowspan=99999999>${block(10)}`;
    expect((await layOut(html)).t).toEqual([0, 0, 10, 10]);
  });
});

describe('rows', () => {
  test('spare height goes to the rows without a height', async () => {
    const html = `<table height=100><tr id=a height=20><td><tr id=b><td>${block(5, 10)}<tr id=c><td>${block(5, 30)}`;
    expect(heights(await layOut(html))).toEqual([20, 20, 60]);
  });

  test('rowspan=0 reaches the end of its group', async () => {
    const html = `<table><tr><td id=a rowspan=0><td>${block(5)}<tr><td>${block(5)}<tbody><tr><td>${block(5)}`;
    expect(heights(await layOut(html))).toEqual([20]);
  });

  test('the header comes first and the footer last', async () => {
    const row = `<tr><td>${block(5)}`;
    const { f, b, h } = await layOut(`<table><tfoot id=f>${row}<tbody id=b>${row}<thead id=h>${row}`);
    expect([h![1], b![1], f![1]]).toEqual([0, 10, 20]);
  });

  test('vertical-align places the content of a cell', async () => {
    const cell = (align: string): string => `<td valign=${align}>${block(5, 10, align)}`;
    const rects = await layOut(`<table height=50>${cell('top')}${cell('middle')}${cell('bottom')}`);
    expect(Object.values(rects).map((rect) => rect[1])).toEqual([0, 20, 40]);
  });

  test('cells share a baseline', async () => {
    const { a, b } = await layOut(`<table><tr valign=baseline><td>${block(5, 10, 'a')}<td>${block(5, 30, 'b')}`);
    expect([a![1], b![1]]).toEqual([20, 0]);
  });

  test('a percentage height refers to the final height of the cell', async () => {
    const html = `<table><td height=1><div id=a style="height: 50%"></div><td>${block(5, 80)}`;
    expect(heights(await layOut(html))).toEqual([40]);
  });

  test('a positioned row contains absolute boxes', async () => {
    const html = `<table><tr><td>${block(40)}<tr style="position: relative" height=30>
      <td><i id=a style="position: absolute; inset: 0"></i>`;
    expect((await layOut(html)).a).toEqual([0, 10, 40, 30]);
  });
});

describe('the wrapper and anonymous boxes', () => {
  test('captions lie outside the border, and a transform turns about the wrapper', async () => {
    const table = (style: string): string =>
      `<table style="border: 5px solid; ${style}"><caption id=c>${block(5, 20)}</caption><td id=a>${block(30)}`;
    expect(await layOut(table(''))).toEqual({ c: [0, 0, 40, 20], a: [5, 25, 30, 10] });
    expect((await layOut(table('transform: scaleY(-1); transform-box: content-box'))).c).toEqual([0, 20, 40, 20]);
  });

  test('loose cells share one anonymous row', async () => {
    const cell = (id: string): string => `<div id=${id} style="display: table-cell">${block(30)}</div> `;
    expect(await layOut(cell('a') + cell('b'))).toEqual({ a: [0, 0, 30, 10], b: [30, 0, 30, 10] });
  });
});

test('white space between the children of a row is dropped', async () => {
  const word = '<i style="display: inline-block; width: 10px"></i>';
  expect(widths(await layOut(`<div id=a style="display: table-row">${word} ${word}</div>`))).toEqual([20]);
});

describe('collapsed borders', () => {
  const collapsed = (html: string): string => `<table id=t style="border-collapse: collapse; padding: 9px">${html}`;

  test('neighbours take half of the wider border each', async () => {
    const html = collapsed(`<td id=a style="border: 2px solid">${block(10)}<td style="border: 6px solid">${block(10)}`);
    expect(await layOut(html)).toEqual({ t: [0, 0, 34, 22], a: [1, 3, 14, 16] });
  });

  test('a hidden border beats all others', async () => {
    const html = collapsed(`<tr style="border: hidden"><td style="border: 8px solid">${block(10)}`);
    expect((await layOut(html)).t).toEqual([0, 0, 10, 10]);
  });

  test('a span past the last column leaves the border at that column', async () => {
    const html = collapsed(`<tr style="border-right: 8px solid"><td id=a>${block(10)}<tr><td colspan=9>`);
    expect((await layOut(html)).a).toEqual([0, 0, 14, 10]);
  });
});

test('the attributes of emails become styles', async () => {
  const page = await loadScene(
    '<table border=3 cellpadding=7 cellspacing=5 align=right><tr align=center><td nowrap bgcolor=f00>',
  );
  const valuesOf = (selector: string, ...names: string[]): string[] =>
    names.map((name) => page.getComputedStyle(page.querySelector(selector)!).getPropertyValue(name));
  expect(valuesOf('table', 'border-top-width', 'border-spacing', 'float')).toEqual(['3px', '5px', 'right']);
  expect(valuesOf('td', 'padding-top', 'border-top-style', 'text-align', 'text-wrap-mode')).toEqual([
    '7px',
    'inset',
    '-webkit-center',
    'nowrap',
  ]);
});

test.each(['table-column-group', 'table-row-group', 'table-row'])(
  'a broken image with display: %s shows its text',
  async (display) => {
    const { a } = await rectsOf(
      `<div style="display: table"><img id="a" alt="text" style="display: ${display}"></div>`,
    );
    expect(a![3]).toBeGreaterThan(0);
  },
);
