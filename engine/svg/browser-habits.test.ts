import { expect, test } from 'vitest';
import { looksSame, pixelsOf, rectsOf } from '../../reftests/testing.ts';

const GREEN = [0, 128, 0, 255];
const WHITE = [255, 255, 255, 255];
const SQUARE = '<rect width="50" height="50" fill="green"/>';

test('a length attribute may hold var()', async () => {
  const shape = '<rect id="a" x="var(--x)" y="var(--none, 3)" width="calc(var(--x) * 2)" height="5"/>';
  expect((await rectsOf(`<svg style="--x: 10px">${shape}</svg>`)).a).toEqual([10, 3, 20, 5]);
});

test.each(['rect', 'g'])('an outline goes round the stroke of a <%s>', async (name) => {
  const shape = '<g><rect x="20" y="20" width="20" height="20" stroke="red" stroke-width="10"/></g>';
  const pixels = await pixelsOf(`<style>${name} { outline: 5px solid green }</style><svg>${shape}</svg>`);
  expect([pixels.at(9, 30), pixels.at(12, 30)]).toEqual([WHITE, GREEN]);
});

test.each([
  ['a container with display: contents', `<g style="display: contents" opacity="0" transform="scale(2)">${SQUARE}</g>`],
  [
    'a span with display: contents',
    `${SQUARE}<text y="20" fill="green"><tspan dx="99" style="display: contents">a</tspan></text>`,
  ],
  ['content-visibility', `${SQUARE}<g style="content-visibility: hidden"><circle r="20"/></g>`],
  ['a shape with display: contents', `${SQUARE}<circle r="20" style="display: contents"/>`],
  [
    'spaces around a URL',
    `<pattern id="p" width="1" height="1">${SQUARE}</pattern><rect width="50" height="50" fill="url(' #p ') red"/>`,
  ],
  [
    'a radial gradient between equal circles',
    '<radialGradient id="g" r="2" fr="2"><stop stop-color="green"/><stop offset="1"/></radialGradient><rect width="50" height="50" fill="url(#g)"/>',
  ],
])('%s', async (_, content) => {
  expect(await looksSame(`<svg>${content}</svg>`, `<svg>${SQUARE}</svg>`)).toBe(true);
});

test('a marker where the path turns right back points to its left', async () => {
  const marker =
    '<marker id="m" orient="auto" overflow="visible"><rect y="-5" width="30" height="10" fill="green"/></marker>';
  const pixels = await pixelsOf(`<svg>${marker}<path d="M 10 50 h 40 h -40" marker-mid="url(#m)"/></svg>`);
  expect([pixels.at(50, 30), pixels.at(50, 70)]).toEqual([GREEN, WHITE]);
});

test('in the style attribute of an SVG element alone, a length needs no unit', async () => {
  const style = 'style="width: 30; height: 20; font-size: 40"';
  const { a, b } = await rectsOf(`<svg><rect id="a" x="1em" ${style}/></svg><p id="b" ${style}>`);
  expect([a, b![2]]).toEqual([[40, 0, 30, 20], 800]);
});

test('a pathLength of 0 puts any other offset beyond the path', async () => {
  const text = (offset: number): string =>
    `<svg><path id="p" d="M 0 50 h 99" pathLength="0"/><text><textPath href="#p" startOffset="${offset}">a</textPath></text></svg>`;
  expect([await looksSame(text(0), ''), await looksSame(text(1), '')]).toEqual([false, true]);
});

test('selectors see a copy without the ancestors and siblings of its original', async () => {
  const sheet = '<style>defs rect, g + g, g:root { opacity: 0 } #a > rect { fill: green }</style>';
  const content = '<defs><g/><g id="a"><rect width="50" height="50"/></g></defs><use href="#a"/>';
  expect(await looksSame(`${sheet}<svg>${content}</svg>`, `<svg>${SQUARE}</svg>`)).toBe(true);
});

test('a <foreignObject> blends with the page', async () => {
  const foreign = '<foreignObject width="50" height="50" style="mix-blend-mode: multiply; background: cyan"/>';
  expect((await pixelsOf(`<div style="background: olive"><svg>${foreign}</svg></div>`)).at(9, 9)).toEqual(GREEN);
});

test('a <foreignObject> has its border and padding inside its area', async () => {
  const foreign =
    '<foreignObject width="50" height="50" style="border: 5px solid; padding: 2px"><div id="a"></div></foreignObject>';
  expect((await rectsOf(`<svg>${foreign}</svg>`)).a).toEqual([7, 7, 36, 0]);
});

test('a length in a style attribute needs no unit after var() either', async () => {
  const { a } = await rectsOf('<svg><rect id="a" height="9" style="--w: 90; width: var(--w)"/></svg>');
  expect(a![2]).toBe(90);
});
