import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { load, render, type LoadOptions, type Page } from 'skewbox';
import { expect, test } from 'vitest';
import { folderWith } from './service/testing.ts';

const { resolve } = createRequire(import.meta.url);
const MONOSPACE = readFileSync(resolve('@expo-google-fonts/cousine/400Regular/Cousine_400Regular.ttf'));
const SANS = readFileSync(resolve('@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf'));

const square = (color: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg"><rect width="9" height="9" fill="${color}"/></svg>`;
const widthOf = (page: Page): number => Math.round(page.querySelector('p')!.getBoundingClientRect().width);

async function firstPixel(html: string, options: LoadOptions): Promise<string> {
  return (await render(html, { width: 1, height: 1, format: 'raw', ...options })).toString('hex', 0, 3);
}

test.each([
  ['a sheet', '<style>html { background: url(a.svg) }</style>'],
  ['a style attribute', '<html style="background: url(a.svg)">'],
  ['a variable', '<style>html { --a: url(a.svg); background: var(--a) }</style>'],
  ['a linked sheet', '<link rel="stylesheet" href="a.css">'],
])('the same URL in %s gives each page its own image, or none', async (_, html) => {
  const css = 'html { background: url(a.svg) }';
  const [red, blue] = ['red', 'blue'].map((color) =>
    folderWith({ 'a.svg': square(color), 'a.css': css, 'in/a.svg': square('lime'), 'in/a.css': css }),
  );
  const pixels = await Promise.all([
    firstPixel(html, { root: red }),
    firstPixel(html, { root: blue }),
    firstPixel(html.replace(/^(<html.*>)?/, '$1<base href="in/">'), { root: red }),
    firstPixel(html, {}),
  ]);
  expect(pixels).toEqual(['ff0000', '0000ff', '00ff00', 'ffffff']);
});

test('fonts of one family name stay with their own pages', async () => {
  const text = '<p style="float: left; font: 100px Brand, serif">i';
  const declared = `<style>@font-face { font-family: Brand; src: url(a.ttf) }</style>${text}`;
  const pages = await Promise.all([
    load(declared, { root: folderWith({ 'a.ttf': MONOSPACE }) }),
    load(declared, { root: folderWith({ 'a.ttf': SANS }) }),
    load(text, { fonts: [{ data: MONOSPACE, family: 'Brand' }] }),
    load(text, { fonts: [{ data: SANS, family: 'Brand' }] }),
    load(text),
    load(`<style>@font-face { font-family: Brand; src: local(Brand) }</style>${text}`),
  ]);
  expect(pages.map(widthOf)).toEqual([60, 22, 60, 22, 28, 28]);
  const together = await Promise.all(pages.map((page) => page.render()));
  for (const [index, page] of pages.entries()) expect(together[index]!.equals(await page.render())).toBe(true);
  expect(together[0]!.equals(together[1]!)).toBe(false);
});

test('a shared sheet follows the variables, registrations and viewport of each page', async () => {
  const shared = '<style>p { width: var(--a, 1px) } @media (width < 50px) { p { width: 50vw } }</style><p>';
  const registration = '@property --a { syntax: "<length>"; inherits: false; initial-value: 3px }';
  const options: LoadOptions[] = [{ css: 'p { --a: 2px }' }, { css: registration }, { width: 8 }, {}];
  const pages = await Promise.all(options.map((each) => load(shared, each)));
  expect(pages.map(widthOf)).toEqual([2, 3, 4, 1]);
});

test('a shared sheet warns each page, at its own lines', async () => {
  const html = '<style>p { colour: red }</style><p style="widht: 0">';
  const pages = await Promise.all([load(html), load(`\n\n${html}`), load('<p>')]);
  expect(pages.map(({ warnings }) => warnings.map(({ line }) => line))).toEqual([[1, 1], [3, 3], []]);
});

test.each(['cssDepth', 'valueBytes'])('what one page got past limits.%s, another does not', async (limit) => {
  const html = '<style>p { --a: 100px; width: calc((var(--a))) }</style><p>';
  expect(widthOf(await load(html))).toBe(100);
  await expect(load(html, { limits: { [limit]: 2 } })).rejects.toMatchObject({ limit });
});
