import { load, type SvgElement } from 'skewbox';
import { expect, test } from 'vitest';
import { loadScene, rectsOf } from '../../reftests/testing.ts';

const svg = (content: string, attributes = ''): string =>
  `<svg width="200" height="200" ${attributes}>${content}</svg>`;

async function elementOf(html: string): Promise<SvgElement> {
  return (await loadScene(html)).querySelector<SvgElement>('#a')!;
}

test.each([
  ['<path id="a" d="M0 0C0 40 40 40 40 0" stroke="red" transform="scale(2)"/>', [0, 0, 40, 30]],
  ['<g id="a"><circle r="5" transform="translate(20)"/><rect x="90" width="0" height="9"/></g>', [15, -5, 10, 10]],
  ['<defs><rect id="a" x="10%" width="1in" height="2em"/></defs>', [20, 0, 96, 32]],
  ['<rect id="r" width="5" height="5"/><use id="a" href="#r" x="10"/>', [10, 0, 5, 5]],
  ['<circle id="a" r="5" style="r: 10px"/>', [-10, -10, 20, 20]],
])('the bounding box in %s', async (content, expected) => {
  const { x, y, width, height } = (await elementOf(svg(content))).getBBox();
  expect([x, y, width, height]).toEqual(expected);
});

test('getCTM stops at the viewport, and getScreenCTM goes on through CSS transforms', async () => {
  const inner = svg('<g id="a" transform="translate(5)"/>', 'viewBox="0 0 100 100"');
  const element = await elementOf(`<div style="transform: translate(100px)">${inner}</div>`);
  expect(element.getCTM()).toEqual({ a: 2, b: 0, c: 0, d: 2, e: 10, f: 0 });
  expect(element.getScreenCTM()).toMatchObject({ a: 2, e: 110 });
});

test('shapes, and the boxes of a foreignObject, have client rectangles', async () => {
  const foreign = '<foreignObject x="10" width="20" height="20"><div id="b" style="height: 5px"></div></foreignObject>';
  const rects = await rectsOf(svg(`<rect id="a" x="5" width="10" height="10"/>${foreign}`, 'viewBox="0 0 100 100"'));
  expect(rects).toEqual({ a: [10, 0, 20, 20], b: [20, 0, 40, 10] });
});

test('resolved values use the reference box', async () => {
  const style = 'transform-box: fill-box; transform-origin: center; transform: translate(50%)';
  const page = await loadScene(svg(`<rect x="7" width="40" height="20" style="${style}"/>`));
  const resolved = page.getComputedStyle(page.querySelector('rect')!);
  expect(resolved.getPropertyValue('transform')).toBe('matrix(1, 0, 0, 1, 20, 0)');
  expect(resolved.getPropertyValue('transform-origin')).toBe('20px 10px');
});

test('hits follow fills, strokes, clips and pointer-events', async () => {
  const page = await loadScene(
    svg(
      `<circle id="ring" cx="50" cy="50" r="40" fill="none" stroke="red" stroke-width="10"/>
      <clipPath id="c"><rect width="150" height="200"/></clipPath>
      <rect id="clipped" x="100" width="100" height="50" clip-path="url(#c)"/>
      <rect id="unpainted" y="100" width="50" height="50" fill="none" pointer-events="all"/>`,
      'id="svg"',
    ),
  );
  const at = (x: number, y: number): unknown => page.elementFromPoint(x, y)?.getAttribute('id');
  expect([at(50, 8), at(50, 50), at(120, 9), at(170, 9), at(9, 120)]).toEqual([
    'ring',
    'svg',
    'clipped',
    'svg',
    'unpainted',
  ]);
});

test('text is anchored, stretched and set on a path', async () => {
  const { a, b, c } = await rectsOf(
    svg(`<text id="a" x="100" y="20" text-anchor="middle">  centred  </text><text id="b" y="50" textLength="150">wide</text>
      <path id="p" d="M20 60v100"/><text><textPath id="c" href="#p" startOffset="10%">down</textPath></text>`),
  );
  expect(a![0] + a![2] / 2).toBeCloseTo(100, 1);
  expect(b![2]).toBeCloseTo(150, 1);
  expect(c![1]).toBeCloseTo(70, 1);
});

test('an invalid attribute or a broken reference warns', async () => {
  const page = await loadScene(svg('\n<rect transform="scale(2,)" width="-1" height="5"/><use href="#none"/>'));
  await page.render();
  expect(page.warnings.map(({ code, line }) => `${code} ${line}`)).toEqual([
    'INVALID_ATTRIBUTE 2',
    // Each <use> is followed, to count its copies, before any shape is read.
    'RESOURCE_FAILED 2',
    'INVALID_ATTRIBUTE 2',
  ]);
});

test('the copies that use makes count as nodes', async () => {
  const levels = Array.from({ length: 9 }, (_, i) => `<g id="g${i + 1}">${`<use href="#g${i}"/>`.repeat(10)}</g>`);
  const page = await load(svg(`<g id="g0"/>${levels.join('')}`), { limits: { nodes: 2000 } });
  await expect(page.render()).rejects.toThrow('limits.nodes');
});

test.each([
  ['<g id="a"><rect/><foreignObject/><g/><rect x="8" y="9" width="2" height="3"/></g>', { x: 8, y: 9, height: 3 }],
  ['<text id="a" style="font: 16px Arial">HH</text>', { y: -14, height: 17 }],
  ['<text id="a" style="font: 16px Arial">Hg</text>', { y: -14, height: 18 }],
])('a bounding box leaves out what is not rendered, and takes in ink: %s', async (markup, box) => {
  expect((await loadScene(`<svg>${markup}</svg>`)).querySelector('#a').getBBox()).toMatchObject(box);
});
