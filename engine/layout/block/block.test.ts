import { expect, test } from 'vitest';
import { load } from 'skewbox';
import { pixelsOf, rectsOf } from '../../../reftests/testing.ts';

test('margins collapse between siblings and through empty blocks', async () => {
  const rects =
    await rectsOf(`<div style="height: 10px; margin-bottom: 20px"></div><div style="margin: 30px 0 -5px"></div>
    <div id="a" style="height: 10px; margin-top: 10px"></div>`);
  expect(rects).toEqual({ a: [0, 35, 800, 10] });
});

test("a first child's margin moves its parent", async () => {
  const rects = await rectsOf(
    `<div id="a" style="margin-top: 10px"><div style="margin-top: 30px; height: 10px"></div></div>`,
  );
  expect(rects).toEqual({ a: [0, 30, 800, 10] });
});

test("a formatting root keeps its children's margins and floats inside", async () => {
  const rects = await rectsOf(`<div id="a" style="display: flow-root"><div style="margin: 10px; height: 10px"></div>
    <div style="float: left; width: 50px; height: 50px"></div></div>`);
  expect(rects).toEqual({ a: [0, 0, 800, 80] });
});

test('a float moves with margins that come after it', async () => {
  const rects = await rectsOf(`<div><div id="a" style="float: left; width: 50px; height: 50px"></div>
    <div style="margin-top: 30px; height: 10px"></div></div>`);
  expect(rects).toEqual({ a: [0, 30, 50, 50] });
});

test('floats wrap when the row is full', async () => {
  const rects = await rectsOf(`<div style="width: 120px"><div style="float: left; width: 50px; height: 50px"></div>
    <div style="float: left; width: 50px; height: 50px"></div>
    <div id="a" style="float: left; width: 50px; height: 50px"></div></div>`);
  expect(rects).toEqual({ a: [0, 50, 50, 50] });
});

test('clearance keeps a margin from taking an adjoining float along', async () => {
  const rects = await rectsOf(`<div><div id="a" style="float: left; width: 50px; height: 50px"></div>
    <div id="b" style="clear: left; margin-top: 200px; height: 10px"></div></div>`);
  expect(rects).toEqual({ a: [0, 0, 50, 50], b: [0, 50, 800, 10] });
});

test('a margin that is past the floats needs no clearance', async () => {
  const rects =
    await rectsOf(`<div style="height: 10px"></div><div style="float: left; width: 50px; height: 50px"></div>
    <div id="a" style="clear: left; margin-top: 200px; height: 10px"></div>`);
  expect(rects).toEqual({ a: [0, 210, 800, 10] });
});

test('an empty block with clearance makes its parent hold the floats', async () => {
  const rects = await rectsOf(
    `<div id="a"><div style="float: left; width: 50px; height: 50px"></div><div style="clear: both"></div></div>`,
  );
  expect(rects).toEqual({ a: [0, 0, 800, 50] });
});

test('a formatting root narrows beside a float, or goes below it', async () => {
  const rects = await rectsOf(`<div style="float: left; width: 50px; height: 50px"></div>
    <div id="a" style="overflow: hidden; height: 10px; margin-left: 20px"></div>
    <div id="b" style="overflow: hidden; height: 10px; width: 780px"></div>`);
  expect(rects).toEqual({ a: [50, 0, 750, 10], b: [0, 50, 780, 10] });
});

test('auto margins and legacy alignment centre a block', async () => {
  const rects = await rectsOf(`<div id="a" style="width: 100px; margin: auto"></div>
    <div style="text-align: -webkit-center"><div id="b" style="width: 200px"></div></div>`);
  expect(rects).toEqual({ a: [350, 0, 100, 0], b: [300, 0, 200, 0] });
});

test('an over-constrained block sits at the start of a right-to-left parent', async () => {
  const rects = await rectsOf(
    `<div style="direction: rtl"><div id="a" style="width: 100px; margin: 0 10px"></div></div>`,
  );
  expect(rects).toEqual({ a: [690, 0, 100, 0] });
});

test('align-content moves the content of a block', async () => {
  const rects = await rectsOf(
    `<div style="height: 100px; align-content: center"><div id="a" style="height: 20px"></div></div>`,
  );
  expect(rects).toEqual({ a: [0, 40, 800, 20] });
});

test('blocks stack from the right in vertical-rl', async () => {
  const rects =
    await rectsOf(`<div style="writing-mode: vertical-rl; height: 50px"><div id="a" style="width: 10px"></div>
    <div id="b" style="width: 20px"></div></div>`);
  expect(rects).toEqual({ a: [20, 0, 10, 50], b: [0, 0, 20, 50] });
});

test('line-clamp counts the lines of nested blocks', async () => {
  const rects = await rectsOf(`<div id="a" style="display: -webkit-box; -webkit-box-orient: vertical;
    -webkit-line-clamp: 3; line-height: 20px; white-space: pre"><div>1\n2</div><div>3\n4</div><div>5</div></div>`);
  expect(rects).toEqual({ a: [0, 0, 800, 60] });
});

test('a negative margin does not widen a formatting root beside a float', async () => {
  const rects = await rectsOf(`<div style="float: left; width: 50px; height: 50px"></div>
    <div id="a" style="display: flow-root; height: 10px; margin-right: -20px"></div>`);
  expect(rects).toEqual({ a: [50, 0, 750, 10] });
});

test('a percentage inline size in an orthogonal flow falls back to the viewport', async () => {
  const rects = await rectsOf('<div id="a" style="writing-mode: vertical-rl; height: 50%; width: 10px"></div>');
  expect(rects).toEqual({ a: [0, 0, 10, 300] });
});

test('in quirks mode the body fills the viewport, and percentages reach it', async () => {
  const page = await load('<div><p style="height: 50%; margin: 0"></p></div>', { systemFonts: false });
  expect(page.querySelector('body')!.getBoundingClientRect().height).toBe(584);
  expect(page.querySelector('p')!.getBoundingClientRect().height).toBe(292);
});

test("the body's overflow and writing mode go to the viewport", async () => {
  const html = `<body style="overflow: hidden; height: 5px; writing-mode: vertical-rl">
    <div style="width: 50px; height: 50px; background: lime"></div>`;
  expect((await pixelsOf(html)).at(175, 25)).toEqual([0, 255, 0, 255]);
});

test('a hundred formatting roots nested beside floats do not take exponential time', async () => {
  const level =
    '<div style="float: left; width: 1px; height: 5px"></div><div style="overflow: hidden; margin-top: 1px">';
  const { a } = await rectsOf(`${level.repeat(100)}<div id="a"></div>`);
  expect(a![2]).toBe(700);
});

test('a block-level button fits its content', async () => {
  const { a } = await rectsOf('<button id="a" style="display: block; border: 0; padding: 0 10px"></button>');
  expect(a![2]).toBe(20);
});

test('of adjoining negative margins, the most negative counts', async () => {
  const { a } = await rectsOf(
    '<div style="height: 50px; margin-bottom: -20px"></div><div id="a" style="height: 9px; margin-top: -5px"></div>',
  );
  expect(a[1]).toBe(30);
});

test.each([
  ['padding', 'padding-bottom: 1px', 31],
  ['a maximum height', 'max-height: 5px', 5],
])("%s keeps a last child's margin from collapsing with its parent's", async (_, style, end) => {
  const { a, b } = await rectsOf(
    `<div id="a" style="${style}"><div style="height: 10px; margin-bottom: 20px"></div></div><div id="b" style="height: 1px"></div>`,
  );
  expect([a[3], b[1]]).toEqual([end, end]);
});

test('margins do not collapse through a block with a minimum height', async () => {
  const { a } = await rectsOf(
    '<div style="min-height: 10px; margin: 20px 0"></div><div id="a" style="height: 1px"></div>',
  );
  expect(a[1]).toBe(50);
});

test('a float lies no higher than an earlier one', async () => {
  const float = (style) => `<div style="float: left; height: 10px; ${style}"></div>`;
  const { a } = await rectsOf(
    `<div style="width: 100px">${float('width: 60px')}${float('width: 60px')}<div id="a" style="float: right; width: 10px; height: 5px"></div></div>`,
  );
  expect(a).toEqual([90, 10, 10, 5]);
});

test('a float that clears goes below the floats before it', async () => {
  const { a } = await rectsOf(
    '<div style="float: left; width: 9px; height: 30px"></div><div id="a" style="float: left; clear: left; width: 9px; height: 5px"></div>',
  );
  expect(a).toEqual([0, 30, 9, 5]);
});
