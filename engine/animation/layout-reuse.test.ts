import { expect, test } from 'vitest';
import { loadScene, pixelsOf } from '../../reftests/testing.ts';

const TIMES = [0, 200, 400, 600, 800];
const STYLE =
  '#a, #b::before { content: ""; display: block; width: 40px; height: 20px; background: red; animation: k 1s linear }';

function scene(keyframes: string, markup: string): string {
  return `<style>@keyframes k { ${keyframes} } ${STYLE}</style>${markup}`;
}

/** How many layouts it takes to draw five moments. Each picture must equal that of a page loaded at its moment. */
async function countLayouts(html: string): Promise<number> {
  const page = await loadScene(html, { width: 200, height: 200 });
  const layouts = new Set<unknown>();
  for (const time of TIMES) {
    page.seek(time);
    expect((await page.render({ format: 'raw' })).equals((await pixelsOf(html, { time })).bytes)).toBe(true);
    layouts.add(page.pipeline.layout);
  }
  return layouts.size;
}

test.each([
  ['a block', '<div id="a">text</div>'],
  ['a pseudo-element', '<div id="b"></div>'],
  ['a table', '<table id="a" style="display: table"><caption>c</caption><td>d</table>'],
  ['an inline box', '<span id="a" style="display: inline; background: none">a<b>b</b></span>'],
  ['an SVG shape', '<svg><rect id="a" width="40" height="20"/></svg>'],
])('the transform and opacity of %s need one layout', async (_, markup) => {
  expect(await countLayouts(scene('to { transform: rotate(50deg); scale: 2; opacity: 0 }', markup))).toBe(1);
});

test('SMIL inside an <svg> needs one layout', async () => {
  expect(
    await countLayouts(
      '<svg><circle r="9"><animate attributeName="r" to="50" dur="1s"/><animate attributeName="fill" to="red" dur="1s"/></circle></svg>',
    ),
  ).toBe(1);
});

test('a changing size needs a layout for each moment', async () => {
  expect(await countLayouts(scene('to { width: 90px }', '<div id="a"></div>'))).toBe(5);
  expect(await countLayouts(scene('to { width: 90px }', '<div id="b"></div>'))).toBe(5);
});

test('an inline box fades the blocks inside it', async () => {
  expect(
    await countLayouts(scene('to { opacity: 0 }', '<span id="a" style="display: inline">a<div>b</div></span>')),
  ).toBe(5);
});

test('a box that stops being a containing block needs another layout', async () => {
  const markup =
    '<div id="a" style="margin: 50px; animation-duration: 0.5s"><p style="position: fixed; left: 0">text</div>';
  expect(await countLayouts(scene('to { rotate: 9deg }', markup))).toBe(2);
});

test('the timeline tells which two values an element is between', async () => {
  const page = await loadScene(scene('50% { transform: scale(2) }', '<div id="a"></div>'), { time: 625 });
  expect(page.pipeline.blendsOf({ element: page.querySelector('#a')!.node })).toEqual([
    {
      property: 'transform',
      cause: 'animation',
      name: 'k',
      from: [{ name: 'scale', args: [2] }],
      to: [],
      progress: 0.25,
    },
  ]);
});
