import { describe, expect, test } from 'vitest';
import { block, itemsOf, pixelsOf, rectsOf } from '../../../reftests/testing.ts';

const flex = itemsOf('flex');

const size = (width: number, height: number): string => `width: ${width}px; height: ${height}px;`;
const glyph = (height: number): string =>
  `<div style="font-size: 0"><span style="display: inline-block; ${size(10, height)}"></span></div>`;

describe('main sizes', () => {
  test('free space is shared by the grow factors', async () => {
    const { a, b } = await flex('width: 310px; gap: 10px', 'flex: 1', 'flex: 2');
    expect([a, b]).toEqual([
      [0, 0, 100, 0],
      [110, 0, 200, 0],
    ]);
  });

  test('factors that sum to less than 1 leave space over', async () => {
    expect((await flex('width: 200px', 'flex: 0.25')).a![2]).toBe(50);
  });

  test('larger items shrink more', async () => {
    const { a, b } = await flex('width: 150px', 'width: 100px', 'width: 200px');
    expect([a![2], b![2]]).toEqual([50, 100]);
  });

  test('what a maximum refuses goes to the other items', async () => {
    expect((await flex('width: 300px', 'flex: 1; max-width: 50px', 'flex: 1')).b![2]).toBe(250);
  });

  test('an item does not shrink below its content, unless it scrolls', async () => {
    expect((await flex('width: 50px', ['', block(80, 10)])).a![2]).toBe(80);
    expect((await flex('width: 50px', ['overflow: hidden', block(80, 10)])).a![2]).toBe(50);
    expect((await flex('height: 50px; flex-flow: column', ['height: 90px', block(10, 70)])).a![3]).toBe(70);
  });

  test('a stretched cross size gives the main size through a ratio', async () => {
    expect((await flex('height: 40px', 'aspect-ratio: 2')).a).toEqual([0, 0, 80, 40]);
  });

  test('a maximum cross size limits the automatic minimum through a ratio', async () => {
    expect((await flex('flex-flow: column', ['max-width: 20px; aspect-ratio: 2', block(1, 50)])).a![3]).toBe(10);
  });

  test('a flexed image keeps its ratio', async () => {
    const { a } = await rectsOf(`<div style="display: flex; width: 200px; align-items: start">
      <canvas id="a" width="20" height="10" style="flex: 1"></canvas></div>`);
    expect(a).toEqual([0, 0, 200, 100]);
  });

  test('the basis of a table leaves out its captions', async () => {
    const caption = '<div style="display: table-caption; height: 10px"></div>';
    expect((await flex('flex-flow: column', ['display: table; flex: 0 0 50px', caption])).flex![3]).toBe(60);
  });

  test('a table does not shrink below its content', async () => {
    expect(
      (await flex('width: 50px', ['display: table; min-width: 0', block(80, 10)], 'width: 9px; flex: none')).b![0],
    ).toBe(80);
  });
});

describe('lines', () => {
  test('items wrap, and the lines share the free space', async () => {
    const { c } = await flex(`${size(100, 100)} flex-wrap: wrap`, size(50, 10), size(50, 10), size(50, 10));
    expect(c).toEqual([0, 50, 50, 10]);
  });

  test('wrap-reverse stacks lines from the end', async () => {
    const { a, b } = await flex('width: 60px; flex-wrap: wrap-reverse', size(50, 10), size(50, 20));
    expect([a![1], b![1]]).toEqual([20, 0]);
  });

  test('a column wraps at the height that its ratio gives', async () => {
    const { b } = await flex('width: 40px; aspect-ratio: 1; flex-flow: column wrap', size(20, 40), size(20, 40));
    expect(b).toEqual([20, 0, 20, 40]);
  });

  test('a wrapping column is as wide as its lines', async () => {
    const rects = await flex('float: left; flex-flow: column wrap; max-height: 30px', size(40, 20), size(30, 20));
    expect(rects.flex).toEqual([0, 0, 70, 20]);
  });
});

describe('percentages', () => {
  const half = '<div id="half" style="height: 50%"></div>';

  test('a stretched size is definite', async () => {
    expect((await flex('', 'height: 80px', ['', half])).half![3]).toBe(40);
  });

  test('a flexed size is definite only if the container is', async () => {
    expect((await flex('flex-flow: column; height: 80px', ['flex: auto', half])).half![3]).toBe(40);
    expect((await flex('flex-flow: column; min-height: 80px', ['flex: auto', half])).half![3]).toBe(0);
  });
});

describe('alignment', () => {
  test.each([
    ['justify-content: center', 40],
    ['justify-content: space-evenly', 40],
    ['flex-direction: row-reverse', 80],
    ['flex-direction: row-reverse; justify-content: start', 0],
    ['direction: rtl; justify-content: left', 0],
    ['writing-mode: vertical-rl; align-items: start', 80],
    ['flex-direction: column; align-items: end', 80],
  ])('%s', async (style, x) => {
    expect((await flex(size(100, 100) + style, size(20, 20))).a![0]).toBe(x);
  });

  test('auto margins take the free space first', async () => {
    expect((await flex(`${size(100, 100)} justify-content: end`, `${size(20, 20)} margin: auto`)).a).toEqual([
      40, 40, 20, 20,
    ]);
  });

  test('safe alignment does not overflow the start', async () => {
    const { a, b } = await flex(
      'height: 10px',
      'height: 30px; align-self: safe center',
      'height: 30px; align-self: center',
    );
    expect([a![1], b![1]]).toEqual([0, -10]);
  });

  test('first and last baselines line up', async () => {
    const items: [string, string][] = [
      ['', glyph(10) + glyph(40)],
      ['', glyph(30)],
    ];
    expect((await flex('align-items: baseline', ...items)).a![1]).toBe(20);
    expect((await flex('align-items: last baseline', ...items)).b![1]).toBe(20);
  });

  test('an absolute child is aligned like a sole item', async () => {
    const { a } = await flex(
      `${size(100, 100)} place-content: center; align-items: end`,
      `${size(20, 20)} position: absolute`,
    );
    expect(a).toEqual([40, 80, 20, 20]);
  });
});

test('order changes both place and paint order', async () => {
  const pixels = await pixelsOf(`<div style="display: flex">
    <div style="${size(20, 20)} order: 1; margin-left: -10px; background: lime"></div>
    <div style="${size(20, 20)} background: red"></div></div>`);
  expect([pixels.at(5, 5), pixels.at(15, 5)]).toEqual([
    [255, 0, 0, 255],
    [0, 255, 0, 255],
  ]);
});

test('-webkit-box reads its own properties', async () => {
  const { a, b } = await flex(
    `display: -webkit-box; ${size(100, 50)} -webkit-box-align: center`,
    `${size(20, 10)} -webkit-box-ordinal-group: 2`,
    `${size(20, 10)} -webkit-box-flex: 1`,
  );
  expect([a, b]).toEqual([
    [80, 20, 20, 10],
    [0, 20, 80, 10],
  ]);
});

test("an item's automatic minimum is no more than its specified size", async () => {
  const { a } = await rectsOf(
    '<div style="display: flex; width: 10px"><div id="a" style="flex-basis: 50px; width: 30px"><div style="width: 80px"></div></div></div>',
  );
  expect(a[2]).toBe(30);
});

test('auto margins take no negative free space', async () => {
  const { a } = await rectsOf(
    '<div style="display: flex; width: 50px"><div id="a" style="flex: none; width: 90px; margin: auto"></div></div>',
  );
  expect(a[0]).toBe(0);
});
