import { expect, test } from 'vitest';
import { looksSame, pixelsOf, rectsOf, resolvedValueOf } from '../../../reftests/testing.ts';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const WHITE = [255, 255, 255, 255];

/** Three tracks of 40px each way. The gaps are centred on 50 and 110. */
const grid = (style: string, items: string = ''): string =>
  `<div style="display: grid; grid-template: repeat(3, 40px) / repeat(3, 40px); gap: 20px; width: 160px;
    column-rule: 4px solid red; row-rule: 4px solid blue; ${style}">${items}</div>`;

test('row rules lie over column rules, unless told otherwise', async () => {
  expect((await pixelsOf(grid(''))).at(50, 50)).toEqual(BLUE);
  expect((await pixelsOf(grid('rule-overlap: column-over-row'))).at(50, 50)).toEqual(RED);
});

test('a rule stops at a spanning item, unless it does not break', async () => {
  const spanning = '<i style="grid-column: span 2"></i>';
  const { at } = await pixelsOf(grid('', spanning));
  expect([at(50, 20), at(50, 80), at(110, 20)]).toEqual([WHITE, RED, RED]);
  expect((await pixelsOf(grid('rule-break: none', spanning))).at(50, 20)).toEqual(RED);
});

test('caps and junctions have insets of their own', async () => {
  const { at } = await pixelsOf(grid('rule-break: intersection; rule-inset: 10px / -25%'));
  expect([9, 10, 44, 45, 54, 55].map((y) => at(50, y))).toEqual([WHITE, RED, RED, WHITE, WHITE, RED]);
});

test('rules can keep to where there are items', async () => {
  const between = await pixelsOf(grid('rule-visibility-items: between', '<i></i><i></i>'));
  const around = await pixelsOf(grid('rule-visibility-items: around', '<i></i><i></i>'));
  expect([between.at(50, 20), between.at(110, 20), around.at(110, 20), around.at(110, 80)]).toEqual([
    RED,
    WHITE,
    RED,
    WHITE,
  ]);
});

test('repeat(auto) takes the gaps that the other values leave', async () => {
  const row = (colors: string): string =>
    `<div style="display: flex; gap: 9px; height: 9px; rule: solid; rule-color: ${colors}">${'<i></i>'.repeat(7)}</div>`;
  expect(
    await looksSame(row('red, repeat(auto, blue, lime), repeat(2, tan)'), row('red, blue, lime, blue, tan, tan')),
  ).toBe(true);
  expect(await looksSame(row('red, blue'), row('repeat(3, red, blue)'))).toBe(true);
  expect(await looksSame(row('red, blue'), row('red'))).toBe(false);
});

test('the gaps of flex lines count on from line to line', async () => {
  const { at } = await pixelsOf(`<div style="display: flex; flex-wrap: wrap; gap: 20px; width: 100px;
    column-rule: 4px solid red, 4px solid blue">${'<i style="width: 40px; height: 40px"></i>'.repeat(4)}</div>`);
  expect([at(50, 20), at(50, 50), at(50, 80)]).toEqual([RED, WHITE, BLUE]);
});

test('a shorthand gives each longhand a list of the same form', async () => {
  const html = '<p style="color: blue; rule: 1px red, repeat(auto, dotted)">';
  expect(await resolvedValueOf(html, 'row-rule-color')).toBe('rgb(255, 0, 0), repeat(auto, rgb(0, 0, 255))');
});

test('columns of a given height wrap into rows, with rules between them', async () => {
  const html = `<div id="a" style="columns: 2 / 30px; gap: 20px; width: 100px; row-rule: 4px solid blue">
    <div style="height: 90px"></div><div id="b" style="height: 30px"></div></div>`;
  expect(await rectsOf(html)).toEqual({ a: [0, 0, 100, 80], b: [60, 50, 40, 30] });
  expect((await pixelsOf(html)).at(50, 40)).toEqual(BLUE);
});

test('balanced flex lines share the items out', async () => {
  const items = (style: string): string =>
    `<div style="display: flex; width: 100px; ${style}">${'<i style="width: 25px; height: 10px"></i>'.repeat(4)}
      <i id="a" style="width: 25px"></i></div>`;
  expect((await rectsOf(items('flex-wrap: balance'))).a).toEqual([25, 10, 25, 10]);
  expect((await rectsOf(items('flex-wrap: balance; flex-line-count: 3'))).a).toEqual([0, 20, 25, 0]);
  const tucked =
    '<i style="width: 60px; margin-left: -80px"></i><i style="width: 60px"></i><i id="a" style="width: 60px"></i>';
  expect((await rectsOf(`<div style="display: flex; flex-wrap: balance; width: 100px">${tucked}</div>`)).a![0]).toBe(
    40,
  );
});
