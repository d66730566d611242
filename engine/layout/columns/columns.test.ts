import { expect, test } from 'vitest';
import { rectsOf } from '../../../reftests/testing.ts';

test('columns are balanced around boxes that may not break', async () => {
  const rects = await rectsOf(`<div id="a" style="columns: 2; column-gap: 20px; width: 220px">
    <div style="height: 30px; break-inside: avoid"></div>
    <div style="height: 30px; break-inside: avoid"></div>
    <div id="b" style="height: 30px; break-inside: avoid"></div></div>`);
  expect(rects).toEqual({ a: [0, 0, 220, 60], b: [120, 0, 100, 30] });
});

test('a block is cut between columns', async () => {
  const rects = await rectsOf(
    `<div id="a" style="columns: 2; column-gap: 20px; width: 220px"><div id="b" style="height: 100px"></div></div>`,
  );
  expect(rects).toEqual({ a: [0, 0, 220, 50], b: [0, 0, 220, 50] });
});

test('a margin vanishes at a break', async () => {
  const rects =
    await rectsOf(`<div id="a" style="columns: 2; column-gap: 20px; width: 220px"><div style="height: 30px; break-inside: avoid; margin-bottom: 20px"></div>
    <div id="b" style="height: 30px; break-inside: avoid"></div></div>`);
  expect(rects).toEqual({ a: [0, 0, 220, 40], b: [120, 0, 100, 30] });
});

test('a spanner crosses all columns', async () => {
  const rects = await rectsOf(`<div style="columns: 2; column-gap: 20px; width: 220px"><div style="height: 40px"></div>
    <div id="a" style="column-span: all; height: 10px"></div></div>`);
  expect(rects).toEqual({ a: [0, 20, 220, 10] });
});

test('column-width decides how many columns fit', async () => {
  const rects = await rectsOf(`<div style="column-width: 90px; column-gap: 0; width: 300px">
    <div id="a" style="height: 30px; break-inside: avoid"></div></div>`);
  expect(rects).toEqual({ a: [0, 0, 100, 30] });
});

test('a float that overflows its parent goes on in the next column', async () => {
  const rects = await rectsOf(`<div style="columns: 2; column-gap: 0; width: 200px">
    <div><div id="a" style="float: left; width: 10px; height: 100px"></div></div></div>`);
  expect(rects).toEqual({ a: [0, 0, 110, 50] });
});

test("the first box's margin stays with it in the first column", async () => {
  const rects = await rectsOf(`<div style="columns: 2; column-gap: 0; width: 200px">
    <div id="a" style="margin: 10px 0; height: 30px; break-inside: avoid"></div></div>`);
  expect(rects).toEqual({ a: [0, 10, 100, 30] });
});

test('an absolute box moves to the column in which it starts', async () => {
  const rects = await rectsOf(`<div style="columns: 2; column-gap: 0; width: 200px">
    <div style="position: relative; height: 100px"><div id="a" style="position: absolute; top: 60px"></div></div></div>`);
  expect(rects).toEqual({ a: [100, 10, 0, 0] });
});

test('a spanner splits the block that it is in', async () => {
  const rects = await rectsOf(`<div style="columns: 2; width: 200px"><section>
    <div style="height: 40px"></div><div id="a" style="column-span: all; height: 10px"></div></section></div>`);
  expect(rects).toEqual({ a: [0, 20, 200, 10] });
});

test.each([
  [130, [50, 30]],
  [350, [150, 50]],
])('a fixed box %ipx down an absolute one is in the column of that place', async (down, corner) => {
  const absolute = `<div style="position: absolute; top: 0; padding-top: ${down}px"><div id="a" style="position: fixed"></div></div>`;
  const columns = `<div style="columns: 2; gap: 0; width: 100px"><div style="position: relative; height: 200px">${absolute}</div></div>`;
  expect((await rectsOf(`<div style="transform: scale(1)">${columns}</div>`)).a!.slice(0, 2)).toEqual(corner);
});
