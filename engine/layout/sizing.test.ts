import { expect, test } from 'vitest';
import { block, rectsOf } from '../../reftests/testing.ts';

test('the minimum wins over the maximum, and both follow box-sizing', async () => {
  const rects = await rectsOf(
    `<div id="a" style="box-sizing: border-box; padding: 10px; min-width: 100px; max-width: 50px"></div>`,
  );
  expect(rects).toEqual({ a: [0, 0, 100, 20] });
});

test('intrinsic keywords size a box by its floats', async () => {
  const rects =
    await rectsOf(`<div id="a" style="display: flow-root; width: min-content"><div style="float: left; width: 50px; height: 50px"></div>
    <div style="float: left; width: 50px; height: 50px"></div></div>
    <div id="b" style="display: flow-root; width: -webkit-max-content"><div style="float: left; width: 50px; height: 50px"></div>
    <div style="float: left; width: 50px; height: 50px"></div></div>
    <div id="c" style="display: flow-root; width: fit-content(70px)"><div style="float: left; width: 50px; height: 50px"></div>
    <div style="float: left; width: 50px; height: 50px"></div></div>`);
  expect(rects).toEqual({ a: [0, 0, 50, 100], b: [0, 100, 100, 50], c: [0, 150, 70, 100] });
});

test('a ratio gives either size from the other', async () => {
  const rects = await rectsOf(`<div id="a" style="aspect-ratio: 2; width: 100px"></div>
    <div id="b" style="aspect-ratio: 2; height: 100px"></div>`);
  expect(rects).toEqual({ a: [0, 0, 100, 50], b: [0, 50, 200, 100] });
});

test('a size from a ratio still holds the content', async () => {
  const rects = await rectsOf(
    `<div id="a" style="aspect-ratio: 2; width: 100px"><div style="height: 80px"></div></div>`,
  );
  expect(rects).toEqual({ a: [0, 0, 100, 80] });
});

test('max-height limits the width through the ratio', async () => {
  const rects = await rectsOf(`<div id="a" style="aspect-ratio: 2; max-height: 50px"></div>`);
  expect(rects).toEqual({ a: [0, 0, 100, 50] });
});

test('size containment ignores the content', async () => {
  const rects = await rectsOf(
    `<div id="a" style="contain: size; contain-intrinsic-size: 30px 20px; float: left"><div style="float: left; width: 50px; height: 50px"></div></div>`,
  );
  expect(rects).toEqual({ a: [0, 0, 30, 20] });
});

test('a replaced box keeps its ratio within its limits', async () => {
  const rects =
    await rectsOf(`<canvas id="a" width="200" height="100" style="display: block; max-height: 50px"></canvas>
    <canvas id="b" width="200" height="100" style="display: block; max-width: 80px; min-height: 60px"></canvas>`);
  expect(rects).toEqual({ a: [0, 0, 100, 50], b: [0, 50, 80, 60] });
});

test('a replaced box with a percentage width is compressible', async () => {
  const rects = await rectsOf(
    `<div id="a" style="width: min-content"><canvas style="display: block; width: 100%"></canvas></div>`,
  );
  expect(rects).toEqual({ a: [0, 0, 0, 0] });
});

test('with a ratio, a content-based max-height is the height that the ratio gives', async () => {
  const rects = await rectsOf('<div id="a" style="aspect-ratio: 2; width: 100px; max-height: max-content"></div>');
  expect(rects).toEqual({ a: [0, 0, 100, 50] });
});

test('margins do not collapse through an empty box with a contained size', async () => {
  const rects = await rectsOf('<div id="a"><div style="contain: size; contain-intrinsic-size: 20px"></div></div>');
  expect(rects).toEqual({ a: [0, 0, 800, 20] });
});

test.each([
  ['min-height: calc-size(max-content, size + 20px)', 60],
  ['max-height: calc-size(max-content, size / 2)', 20],
  ['height: 5px; min-height: calc-size(min-content, size * 2); padding: 5px; box-sizing: border-box', 100],
  ['height: 90px; min-height: calc-size(max-content, size / 4); max-height: calc-size(max-content, size / 2)', 20],
  ['height: 90px; min-height: min-content; max-height: max-content', 40],
  ['height: 5px; min-height: calc-size(auto, size + 10px)', 10],
  ['aspect-ratio: 2; min-height: calc-size(max-content, size + 30px)', 80],
  ['aspect-ratio: 2; height: calc-size(auto, size + 30px)', 80],
])('around 40px of content, %s gives %dpx', async (style, height) => {
  const { a } = await rectsOf(`<div id="a" style="width: 100px; ${style}"><div style="height: 40px"></div></div>`);
  expect(a![3]).toBe(height);
});

test.each(['height', 'min-height'])('calc-size() in %s scales a replaced box', async (name) => {
  const style = `display: block; ${name}: calc-size(max-content, size * 2)`;
  expect((await rectsOf(`<canvas id="a" width="40" height="20" style="${style}"></canvas>`)).a).toEqual([0, 0, 80, 40]);
});

test('calc-size() builds on the automatic minimum of a flex item', async () => {
  const item = `<div id="a" style="min-width: calc-size(auto, size + 10px)">${block(30, 10).repeat(2)}</div>`;
  expect((await rectsOf(`<div style="display: flex; width: 0">${item}</div>`)).a![2]).toBe(40);
});
