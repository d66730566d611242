import { expect, test } from 'vitest';
import { rectsOf } from '../../../reftests/testing.ts';

test('opposite insets stretch a box over the padding box', async () => {
  const rects =
    await rectsOf(`<div style="position: relative; width: 100px; height: 100px; border: 5px solid; padding: 10px">
    <div id="a" style="position: absolute; inset: 10px"></div></div>`);
  expect(rects).toEqual({ a: [15, 15, 100, 100] });
});

test('auto margins and self-alignment place a box between its insets', async () => {
  const rects = await rectsOf(`<div style="position: relative; width: 100px; height: 100px">
    <div id="a" style="position: absolute; inset: 0; margin: auto; width: 20px; height: 40px"></div>
    <div id="b" style="position: absolute; inset: 0; place-self: end center; width: 20px; height: 40px"></div></div>`);
  expect(rects).toEqual({ a: [40, 30, 20, 40], b: [40, 60, 20, 40] });
});

test("the static position follows the parent's direction", async () => {
  const rects = await rectsOf(`<div style="direction: rtl; width: 100px"><div style="height: 30px"></div>
    <div id="a" style="position: absolute; width: 10px; height: 10px"></div></div>`);
  expect(rects).toEqual({ a: [90, 30, 10, 10] });
});

test('the end inset gives way in a vertical-rl containing block', async () => {
  const rects = await rectsOf(`<div style="position: relative; width: 100px; height: 100px; writing-mode: vertical-rl">
    <div id="a" style="position: absolute; inset: 5px; width: 10px; height: 10px"></div></div>`);
  expect(rects).toEqual({ a: [85, 5, 10, 10] });
});

test('a fixed box passes an absolute one, but not a contained one', async () => {
  const rects =
    await rectsOf(`<div style="position: absolute; left: 50px"><div id="a" style="position: fixed; left: 1px"></div>
    <div style="contain: layout"><div id="b" style="position: fixed; left: 1px"></div></div></div>`);
  expect(rects).toEqual({ a: [1, 0, 0, 0], b: [51, 0, 0, 0] });
});

test('a block inside a relative inline box moves with it', async () => {
  const rects = await rectsOf(
    `<span style="position: relative; left: 10px; top: 5px"><div id="a" style="height: 10px"></div></span>`,
  );
  expect(rects).toEqual({ a: [10, 5, 800, 10] });
});

test('an inline containing block reaches across the blocks that split it', async () => {
  const rects = await rectsOf(`<div style="font-size: 0"><span style="position: relative">
    <div style="height: 30px"></div><div style="height: 10px"></div>
    <i id="a" style="position: absolute; top: 0; bottom: 0; left: 0"></i></span></div>`);
  expect(rects).toEqual({ a: [0, 0, 0, 40] });
});

test("the parent's justify-items aligns the static position", async () => {
  const rects = await rectsOf(`<div style="justify-items: center; width: 100px">
    <div id="a" style="position: absolute; width: 20px"></div></div>`);
  expect(rects).toEqual({ a: [40, 0, 20, 0] });
});

test('a filter on the root element does not contain fixed boxes', async () => {
  const { a } = await rectsOf(
    '<html style="filter: blur(0); margin: 30px"><div id="a" style="position: fixed; left: 0; top: 0"></div>',
  );
  expect(a.slice(0, 2)).toEqual([0, 0]);
});

test('paint containment contains fixed boxes', async () => {
  const { a } = await rectsOf(
    '<div style="contain: paint; margin-left: 30px"><div id="a" style="position: fixed; left: 0"></div></div>',
  );
  expect(a[0]).toBe(30);
});
