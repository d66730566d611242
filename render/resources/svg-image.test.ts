import { render } from 'skewbox';
import { expect, test } from 'vitest';
import { loadScene, pixelsOf, rectsOf } from '../../reftests/testing.ts';

const XMLNS = 'xmlns="http://www.w3.org/2000/svg"';
const GREEN = [0, 128, 0, 255];
const WHITE = [255, 255, 255, 255];
const urlOf = (attributes: string, content: string): string =>
  `data:image/svg+xml,${encodeURIComponent(`<svg ${XMLNS} ${attributes}>${content}</svg>`)}`;

test('an image is sharp at any size', async () => {
  const url = urlOf('width="2" height="2"', '<rect width="1" height="2" fill="green"/>');
  const pixels = await pixelsOf(`<img src="${url}" width="200">`);
  expect([pixels.at(99, 50), pixels.at(100, 50)]).toEqual([GREEN, WHITE]);
});

test('a view box gives the missing dimension', async () => {
  const { a } = await rectsOf(`<img id="a" src="${urlOf('width="40" viewBox="0 0 2 1"', '')}">`);
  expect(a!.slice(2)).toEqual([40, 20]);
});

test.each(['v', 'svgView(viewBox(1,0,1,1))'])('#%s chooses a view', async (fragment) => {
  const url = urlOf(
    'viewBox="0 0 2 2"',
    '<view id="v" viewBox="1 0 1 1"/><rect x="1" width="1" height="1" fill="green"/>',
  );
  expect((await pixelsOf(`<img src="${url}#${fragment}" width="100">`)).at(10, 90)).toEqual(GREEN);
});

test('an image reads no files, and a malformed one is left out', async () => {
  const page = await loadScene(
    `<img src="${urlOf('', '<image href="file://root/a.png"/>')}"><img src="${urlOf('', '<g>')}">`,
  );
  expect(page.warnings.map(({ code }) => code).sort()).toEqual(['RESOURCE_BLOCKED', 'RESOURCE_FAILED']);
});

test('images nest only as deep as the limit', async () => {
  const url = urlOf('', `<image href="${urlOf('', '')}"/>`);
  await expect(loadScene(`<img src="${url}">`, { limits: { importDepth: 1 } })).rejects.toThrow('limits.importDepth');
});

test('an SVG document fills the viewport, and takes xml-stylesheet', async () => {
  const prolog = '<?xml version="1.0"?><?xml-stylesheet href="data:text/css,rect{fill:green}"?>';
  const bytes = await render(`${prolog}<svg ${XMLNS}><rect width="100%" height="100%"/></svg>`, {
    width: 400,
    height: 200,
    format: 'raw',
  });
  expect([...bytes.subarray(-4)]).toEqual(GREEN);
});

test('use copies from another file, whose references resolve there', async () => {
  const gradient = '<linearGradient id="g"><stop stop-color="green"/></linearGradient>';
  const shapes = '<rect width="1" height="1" fill="url(#g)"/><rect x="1" width="1" height="1"/>';
  const url = urlOf('', `${gradient}<symbol id="s" viewBox="0 0 2 1">${shapes}</symbol>`);
  const pixels = await pixelsOf(`<svg width="100" height="50"><use href="${url}#s" fill="blue"/></svg>`);
  expect([pixels.at(10, 10), pixels.at(90, 10)]).toEqual([GREEN, [0, 0, 255, 255]]);
});

test('a size in ex is that of the real font', async () => {
  const { a, b } = await rectsOf(
    `<img id="a" src="${urlOf('width="100ex" height="1"', '')}"><p id="b" style="width: 100ex">`,
  );
  expect(a![2]).toBeCloseTo(b![2], 0);
});

test.each([
  ['dark', 'light', GREEN],
  ['light', 'dark', WHITE],
  ['normal', 'dark', GREEN],
  ['light dark', 'light', WHITE],
] as const)('an image under color-scheme: %s, where %s is preferred', async (scheme, colorScheme, expected) => {
  const sheet = '<style>@media (prefers-color-scheme: dark) { rect { fill: green } }</style>';
  const url = urlOf('width="9" height="9" fill="white"', `${sheet}<rect width="9" height="9"/>`);
  const pixels = await pixelsOf(`<img src="${url}" style="display: block; color-scheme: ${scheme}">`, { colorScheme });
  expect(pixels.at(4, 4)).toEqual(expected);
});

test('the radius of the root clips the image', async () => {
  const url = urlOf('width="99" height="99" style="border-radius: 50%"', '<rect width="99" height="99" fill="green"/>');
  const pixels = await pixelsOf(`<img src="${url}">`);
  expect([pixels.at(5, 5), pixels.at(50, 5)]).toEqual([WHITE, GREEN]);
});

test('in an <image>, it is fitted by its own preserveAspectRatio', async () => {
  const url = urlOf('viewBox="0 0 1 1" preserveAspectRatio="xMinYMin"', '<rect width="1" height="1" fill="green"/>');
  const pixels = await pixelsOf(`<svg><image href="${url}" width="150" height="50"/></svg>`);
  expect([pixels.at(25, 25), pixels.at(75, 25)]).toEqual([GREEN, WHITE]);
});

test.each([
  ['', 150],
  ['height="40"', 150],
  ['width="40" height="20"', 30],
])('an image that stretches has both dimensions or none: %s', async (size, height) => {
  const url = urlOf(`${size} viewBox="0 0 2 1" preserveAspectRatio="none"`, '');
  expect((await rectsOf(`<img id="a" src="${url}" width="60">`)).a!.slice(2)).toEqual([60, height]);
});

test.each([
  ['style="max-width: 5px"', '', ''],
  ['', '<style>rect:not(:target) { display: none }</style>', '#a'],
  ['', '<style>rect { x: -9px }</style>', '#svgView(transform(translate(9)))'],
])('a square fills the image with %s%s%s', async (attributes, sheet, fragment) => {
  const url = urlOf(`viewBox="0 0 9 9" ${attributes}`, `${sheet}<rect id="a" width="9" height="9" fill="green"/>`);
  expect((await pixelsOf(`<img src="${url}${fragment}" width="90">`)).at(80, 80)).toEqual(GREEN);
});

test('the opacity of the root leaves its background alone', async () => {
  const url = urlOf('width="9" height="9" opacity="0.5" style="background: green"', '');
  expect((await pixelsOf(`<img src="${url}" width="90">`)).at(9, 9)).toEqual(GREEN);
});

test.each(['width="9"', 'width="10%"'])('an image with only %s stretches across', async (attributes) => {
  const url = urlOf(attributes, '<rect width="9" height="9" fill="green"/>');
  const pixels = await pixelsOf(`<img src="${url}" width="90" height="90">`);
  expect([pixels.at(80, 5), pixels.at(80, 15)]).toEqual([GREEN, WHITE]);
});
