import { load, render, type Limits, type RenderOptions } from 'skewbox';
import { expect, test } from 'vitest';
import { folderWith } from './service/testing.ts';

const GIF = 'data:image/gif;base64,R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=';
const SMALL: RenderOptions = { width: 20, height: 20, format: 'raw', systemFonts: false };

const series = (count: number, item: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => item(index)).join('');
const svgImage = (content: string): string =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg">${content}</svg>`)}`;
const xml = (content: string, entities: string = ''): string =>
  `<?xml version="1.0"?><!DOCTYPE svg [${entities}]><svg xmlns="http://www.w3.org/2000/svg">${content}</svg>`;
const nestedImage = (depth: number): string => svgImage(depth > 1 ? `<image href="${nestedImage(depth - 1)}"/>` : '');

const USE_BOMB = `<svg><defs><rect id="a0"/>${series(9, (i) => `<g id="a${i + 1}">${`<use href="#a${i}"/>`.repeat(10)}</g>`)}</defs><use href="#a9"/>`;

test.each<[string, keyof Limits, number | undefined, string]>([
  ['text nodes', 'nodes', 50, `<p hidden>${'a<br>'.repeat(30)}`],
  ['text nodes of XML', 'nodes', 50, xml(`<defs>${'a<g/>'.repeat(30)}</defs>`)],
  ['entities that hold markup', 'nodes', 50, xml('&a;'.repeat(60), '<!ENTITY a "<!---->">')],
  ['comments', 'nodes', 50, '<!---->'.repeat(60)],
  ['generated images', 'nodes', 50, `<style>p::after { content: ${`url(${GIF})`.repeat(60)} }</style><p>`],
  ['a billion copies by <use>', 'nodes', undefined, USE_BOMB],
  ['the nodes of all SVG images', 'nodes', 100, series(9, (i) => `<img src="${svgImage('<g/>'.repeat(20 + i))}">`)],
  ['the tokens of one value', 'cssTokens', 50, `<p style="--many: ${'a '.repeat(60)}">`],
  ['the tokens of all sheets', 'cssTokens', 50, '<style>p { top: 0 }</style>'.repeat(20)],
  ['the longhands of all, in an attribute', 'cssTokens', 1000, `<p style="${'all: unset;'.repeat(9)}">`],
  ['SVG images in data URLs', 'resourceCount', 2, series(3, (i) => `<img src="${svgImage(`${i}`)}">`)],
  ['the longhands of all, in a sheet', 'cssTokens', 1000, `<style>p { ${'all: unset;'.repeat(9)} }</style>`],
  ['generated text', 'textLength', 100, `<style>p::after { content: "0123456789" }</style>${'<p>'.repeat(11)}`],
  ['SVG images in SVG images', 'importDepth', undefined, `<img src="${nestedImage(17)}">`],
  [
    'images in SVG images',
    'totalImagePixels',
    1,
    `<img src="${GIF}"><img src="${svgImage(`<image href="${GIF}"/>`)}">`,
  ],
  [
    'nested layers',
    'totalLayerPixels',
    2000,
    '<div style="position: fixed; inset: 0; opacity: 0.9; background: red">a'.repeat(30),
  ],
])('%s count towards limits.%s', async (_, limit, value, html) => {
  const limits = value === undefined ? {} : { [limit]: value };
  await expect(render(html, { ...SMALL, limits })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED', limit });
});

test('a GIF is as large as its first frame, whatever its header says', async () => {
  const bytes = Buffer.from(GIF.split(',')[1]!, 'base64');
  bytes.writeUInt16LE(2000, bytes.indexOf(',') + 5);
  const loading = load(`<img src="data:;base64,${bytes.toString('base64')}">`, { limits: { pixels: 1000 } });
  await expect(loading).rejects.toMatchObject({ limit: 'pixels' });
});

test('layers and tiles that are done with do not count', async () => {
  const box = '<p style="position: fixed; inset: 0; background: conic-gradient(red, blue) 0 0 / 9px 9px">';
  expect(await render(box.repeat(100), { ...SMALL, limits: { totalLayerPixels: 2000 } })).toHaveLength(1600);
});

test('a sheet counts each time that it is imported', async () => {
  const sheets = Array.from({ length: 12 }, (_, i) => [`${i}.css`, `@import "${i + 1}.css";`.repeat(9)]);
  const root = folderWith(Object.fromEntries(sheets));
  await expect(load('<link rel="stylesheet" href="0.css">', { root })).rejects.toMatchObject({
    limit: 'resourceCount',
  });
});

test.each([
  ['9e5', '1'],
  ['2e9', '1e8'],
])('a curve of %s units, in dashes of %s, is drawn solid with a warning', async (length, dash) => {
  const page = await load(`<svg><path d="M0 0Q9 9 ${length} 0" stroke="red" stroke-dasharray="${dash}"/>`, SMALL);
  await page.render();
  expect(page.warnings.map(({ message }) => message)).toEqual([expect.stringContaining('drawn solid')]);
});

test('a page that uses up the stack under a raised limit is still refused clearly', async () => {
  const rendering = render('<span>'.repeat(50_000), { ...SMALL, limits: { elementDepth: Infinity } });
  await expect(rendering).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED', limit: 'stack' });
});
