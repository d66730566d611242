import { expect, test } from 'vitest';
import { looksSame, pixelsOf } from '../../../reftests/testing.ts';

const CELLS = '<style>table { border-spacing: 10px } td { padding: 0; width: 20px; height: 20px }</style>';
const [RED, LIME, BLUE, WHITE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
];

test('a row paints behind its cells, under a rowspan too, and not in the spacing', async () => {
  const { at } = await pixelsOf(`${CELLS}<table><tr bgcolor=lime><td rowspan=2><td><tr><td>`);
  expect([at(20, 50), at(35, 20), at(50, 20), at(50, 50)]).toEqual([LIME, WHITE, LIME, WHITE]);
});

test('a column lies over its group and under rows', async () => {
  const { at } = await pixelsOf(
    `${CELLS}<table><colgroup bgcolor=red><col bgcolor=blue><col></colgroup><tr><td><td><tr bgcolor=lime><td>`,
  );
  expect([at(20, 20), at(50, 20), at(20, 50)]).toEqual([BLUE, RED, LIME]);
});

test('the background of a table leaves out its caption', async () => {
  const { at } = await pixelsOf(`${CELLS}<table bgcolor=lime><caption style="height: 20px"></caption><td>`);
  expect([at(5, 15), at(5, 25)]).toEqual([WHITE, LIME]);
});

test('empty-cells: hide leaves out an empty cell', async () => {
  const { at } = await pixelsOf(`${CELLS}<table style="empty-cells: hide"><td bgcolor=red>`);
  expect(at(20, 20)).toEqual(WHITE);
});

test('the wider collapsed border wins, and lies over the background of the next cell', async () => {
  const { at } = await pixelsOf(`${CELLS}<table style="border-collapse: collapse">
    <td style="border-right: 10px solid lime"><td style="border-left: 4px solid red; background: blue">`);
  expect([at(20, 10), at(25, 10), at(29, 10), at(30, 10)]).toEqual([LIME, LIME, LIME, BLUE]);
});

test('a positioned cell does not cover collapsed borders', async () => {
  const { at } = await pixelsOf(`${CELLS}<table style="border-collapse: collapse">
    <td style="position: relative; border: 10px solid lime; background: blue">`);
  expect([at(8, 20), at(12, 20)]).toEqual([LIME, BLUE]);
});

test('a column of no width shows nothing of a cell with padding', async () => {
  const { at } = await pixelsOf(`<table style="table-layout: fixed; width: 50px; border-spacing: 0">
    <td style="width: 100%; padding: 20px 0"><td style="padding: 20px" bgcolor=red>`);
  expect(at(55, 20)).toEqual(WHITE);
});

test('a collapsed column shows nothing of its cells', async () => {
  const { at } = await pixelsOf(`${CELLS}<table><col style="visibility: collapse">
    <td><div style="width: 20px; height: 20px; background: red"></div><td>`);
  expect(at(20, 20)).toEqual(WHITE);
});

test('a column has no outline', async () => {
  const table = (style: string): string =>
    `<table><colgroup style="${style}"><col style="${style}"></colgroup><tr><td>a</table>`;
  expect(await looksSame(table('outline: 5px solid'), table(''))).toBe(true);
});
