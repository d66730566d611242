import { describe, expect, test } from 'vitest';
import { block, itemsOf, rectsOf } from '../../../reftests/testing.ts';

const grid = itemsOf('grid');

/** From 40px to 80px wide. */
const WRAPPING = '<div style="float: left; width: 40px; height: 10px"></div>'.repeat(2);

describe('track sizing', () => {
  test.each([
    ['1fr 3fr', 50],
    ['1fr 9fr', 40],
    ['minmax(0, 1fr) 9fr', 20],
    ['0.25fr', 50],
    ['25% 1fr', 50],
    ['min-content 1fr', 40],
    ['max-content 1fr', 80],
    ['auto auto', 140],
    ['fit-content(60px) 1fr', 60],
    ['fit-content(10px) 1fr', 40],
    ['minmax(auto, 30px) 1fr', 30],
    ['minmax(10px, 90px) 150px', 50],
    ['repeat(auto-fill, minmax(45px, 1fr))', 50],
    ['repeat(auto-fit, minmax(45px, 1fr))', 200],
  ])('%s', async (columns, width) => {
    expect((await grid(`width: 200px; grid-template-columns: ${columns}`, ['', WRAPPING])).a![2]).toBe(width);
  });

  test('a spanning item grows the tracks that have no limit yet', async () => {
    const { c } = await grid(
      'position: absolute',
      ['', block(10, 1)],
      ['grid-column: span 2', block(100, 1)],
      'position: absolute; inset: 0; grid-column: 2',
    );
    expect(c).toEqual([10, 0, 90, 2]);
  });

  test('flexible tracks keep their proportions in a container that fits its content', async () => {
    expect((await grid('float: left; grid: none / 1fr 2fr; gap: 5px', ['', block(30, 1)])).grid![2]).toBe(95);
  });

  test('a percentage row resolves against the size that the content gave', async () => {
    const rects = await grid('grid-template-rows: 50%', ['', block(1, 80)]);
    expect([rects.grid![3], rects.a![3]]).toEqual([80, 40]);
  });

  test('a stretched row widens the column of an item with a ratio', async () => {
    expect((await grid('float: left; height: 50px', 'aspect-ratio: 2')).a).toEqual([0, 0, 100, 50]);
  });

  test('a minimum that comes through a ratio sets the number of repetitions', async () => {
    const rects = await grid('float: left; aspect-ratio: 1; min-height: 60px; grid: none / repeat(auto-fill, 50px)');
    expect(rects.grid![2]).toBe(100);
  });

  test('rows fill a minimum height', async () => {
    expect((await grid('min-height: 100px; grid-template-rows: 10px 1fr', '', '')).b![3]).toBe(90);
  });

  test('columns are sized again for an orthogonal item', async () => {
    const wrapping = '<div style="float: left; width: 10px; height: 40px"></div>'.repeat(2);
    expect((await grid('float: left; height: 50px', ['writing-mode: vertical-lr', wrapping])).grid![2]).toBe(20);
  });
});

describe('placement', () => {
  const CELLS = 'grid-auto-rows: 10px; grid-auto-columns: 10px; grid-template-columns: [x] 10px [x] 10px [x y] 10px;';

  test.each([
    ['2 / 4', 10, 20],
    ['4 / 2', 10, 20],
    ['-2', 20, 10],
    ['x 2 / y', 10, 10],
    ['span 2 x / y', 0, 20],
    ['1 / span y', 0, 20],
    ['missing', 40, 10],
    ['span 2 / 1', 0, 20],
  ])('grid-column: %s', async (lines, x, width) => {
    expect((await grid(CELLS, `grid-column: ${lines}`)).a).toEqual([x, 0, width, 10]);
  });

  test('named areas', async () => {
    const { a } = await grid(`grid-template: 'p q' 10px '. q' 20px / 30px 40px`, 'grid-area: q');
    expect(a).toEqual([30, 0, 40, 30]);
  });

  test('only dense packing goes back to a hole', async () => {
    const items = ['grid-column: span 2', 'grid-column: span 2', ''];
    expect((await grid(CELLS, ...items)).c).toEqual([20, 10, 10, 10]);
    expect((await grid(`${CELLS} grid-auto-flow: dense`, ...items)).c).toEqual([20, 0, 10, 10]);
  });

  test('column flow', async () => {
    expect((await grid('grid: 10px 10px / auto-flow 20px', '', '', '')).c).toEqual([20, 0, 20, 10]);
  });

  test('huge counts are clamped', async () => {
    const { a } = await grid(
      'grid: auto-flow 1px / repeat(999999999, 1px)',
      'grid-area: span 999999999 / 1 / auto / -1',
    );
    expect(a).toEqual([0, 0, 10_000, 10_000]);
  });
});

describe('alignment', () => {
  test('content distribution widens the gaps that an item spans', async () => {
    const { a } = await grid(
      'width: 100px; grid: 10px / repeat(3, 20px); justify-content: space-between',
      'grid-column: 2 / 4',
    );
    expect(a).toEqual([40, 0, 60, 10]);
  });

  test('self-alignment', async () => {
    expect((await grid('grid: 50px / 50px; place-items: end center', ['', block(10, 10)])).a).toEqual([20, 40, 10, 10]);
  });

  test('baseline alignment makes the row taller', async () => {
    const rects = await grid(
      'grid: none / 1fr 1fr; align-items: baseline',
      'height: 10px; margin-bottom: 30px',
      'height: 30px',
    );
    expect([rects.a![1], rects.grid![3]]).toEqual([20, 60]);
  });

  test('safe alignment holds for a static position', async () => {
    const { a } = await grid(
      'position: relative; height: 10px',
      'position: absolute; height: 30px; align-self: safe end',
    );
    expect(a![1]).toBe(0);
  });

  test('sideways text gives an empty item an alphabetic baseline, and upright text a central one', async () => {
    const style = 'writing-mode: vertical-lr; grid-auto-flow: column; align-items: baseline;';
    expect((await grid(style, 'width: 10px', 'width: 30px')).a![0]).toBe(10);
    expect((await grid(`${style} text-orientation: sideways`, 'width: 10px', 'width: 30px')).a![0]).toBe(0);
  });

  test('an absolute child lies between its lines, or reaches the padding edge', async () => {
    const { a } = await grid(
      'position: relative; width: 50px; padding: 5px; grid: 10px / 20px 20px',
      'position: absolute; inset: 0; grid-column: 2',
    );
    expect(a).toEqual([25, 0, 35, 20]);
  });
});

describe('subgrid', () => {
  const SUBGRID = 'display: grid; grid-column: span 2; grid-template-columns: subgrid;';
  const items = `<div id="x">${block(30, 10)}</div><div id="y"></div>`;

  test('its items and its padding size the tracks of its parent', async () => {
    const { b, y } = await grid('width: 100px; grid: none / auto 1fr', [`${SUBGRID} padding-left: 5px`, items], '');
    expect([b![2], y![0], y![2]]).toEqual([35, 35, 65]);
  });

  test('a gap of its own is centred on that of its parent', async () => {
    const { x, y } = await grid('grid: none / 50px 50px; gap: 10px', [`${SUBGRID} gap: 20px`, items]);
    expect([x![2], y![0]]).toEqual([45, 65]);
  });

  test('an edge with no item against it takes only its own room', async () => {
    expect((await grid('float: left', [`${SUBGRID} padding: 0 5px; gap: 20px`, ''])).grid![2]).toBe(10);
  });

  test('its items share baselines with those of its parent', async () => {
    const subgrid = 'display: grid; grid-template-rows: subgrid; align-items: baseline; padding-top: 5px';
    const beside = (height: number): ReturnType<typeof rectsOf> =>
      grid('grid: auto / 1fr 1fr; align-items: baseline', `height: ${height}px`, [
        subgrid,
        '<div id="x" style="height: 20px"></div>',
      ]);
    expect((await beside(40)).x![1]).toBe(20);
    expect((await beside(10)).a![1]).toBe(15);
  });

  test('it counts lines in its own direction, and knows the names of its parent', async () => {
    const { x } = await grid('grid: none / [p] 20px [q] 50px', [
      `${SUBGRID} direction: rtl`,
      '<p id="x" style="grid-column: q">',
    ]);
    expect([x![0], x![2]]).toEqual([0, 20]);
  });
});

test('the gaps that an item spans count towards its size', async () => {
  const { a } = await rectsOf(
    '<div id="a" style="display: inline-grid; grid-template-columns: auto auto; gap: 10px"><div style="grid-column: span 2; width: 50px"></div></div>',
  );
  expect(a[2]).toBe(50);
});

test.each(['contain: paint', 'contain: layout', 'container-type: inline-size'])(
  'a grid with %s is no subgrid',
  async (style) => {
    const inner = `<div style="display: grid; grid-column: span 2; grid-template-columns: subgrid; ${style}"><p id="a"></p></div>`;
    expect((await rectsOf(`<div style="display: grid; grid-template-columns: 50px 20px">${inner}</div>`)).a![2]).toBe(
      70,
    );
  },
);
