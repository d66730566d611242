import { load, type LoadOptions } from 'skewbox';
import { describe, expect, test } from 'vitest';
import { resolvedValueOf } from '../../../reftests/testing.ts';

const BODY = '<div id="outer"><p id="a" class="x" data-n="7">text</p></div>';

async function valueOf(css: string, name: string, body: string = BODY, options?: LoadOptions): Promise<string> {
  const page = await load(`<!doctype html><style>${css}</style>${body}`, options);
  return page.getComputedStyle(page.querySelector('#a')!).getPropertyValue(name);
}

const dataUrl = (css: string): string => `"data:text/css,${encodeURIComponent(css)}"`;

describe('the declaration with z-index 1 wins', () => {
  test.each([
    ['specificity', '#a { z-index: 1 } p.x { z-index: 2 }'],
    ['importance', 'p { z-index: 1 !important } #a { z-index: 2 }'],
    [':where() weighs nothing', 'p { z-index: 1 } :where(#a) { z-index: 2 }'],
    [':is() weighs its heaviest argument', ':is(p, #none) { z-index: 1 } p.x { z-index: 2 }'],
    ['an invalid selector drops its list', 'p { z-index: 1 } p, :unknown { z-index: 2 }'],
    ['recovery after a bad declaration', 'p { color{;z-index: 2}; z-index: 1; z-index: 2 2 }'],
    ['layers in order of first mention', '@layer a, b; @layer b { p { z-index: 1 } } @layer a { #a { z-index: 2 } }'],
    ['no layer beats a layer', 'p { z-index: 1 } @layer { #a { z-index: 2 } }'],
    ['importance reverses layers', '@layer a { p { z-index: 1 !important } } #a { z-index: 2 !important }'],
    ['revert-layer', '@layer a { p { z-index: 1 } } p { z-index: 2; z-index: revert-layer }'],
    ['nesting without &', 'div { p:first-child { z-index: 1 } } p { z-index: 2 }'],
    ['nesting with &', 'p { z-index: 2; div > & { z-index: 1 } }'],
    ['declarations after a nested rule', 'p { & { z-index: 2 } z-index: 1 }'],
    [
      'range queries',
      '@media (40em < width <= 800px) { p { z-index: 1 } } @media (width > 800px) { p { z-index: 2 } }',
    ],
    ['an unknown feature is never true', 'p { z-index: 1 } @media not (nonsense) { p { z-index: 2 } }'],
    ['@supports', '@supports (cursor: wait) and (not (-moz-orient: inline)) { p { z-index: 1 } }'],
    ['@import', `@import ${dataUrl('p { z-index: 1 }')} screen; @import ${dataUrl('p { z-index: 2 }')} print;`],
    ['@import into a layer', `@import ${dataUrl('#a { z-index: 2 }')} layer(a); p { z-index: 1 }`],
    ['a late @import is dropped', `p { z-index: 1 } @import ${dataUrl('#a { z-index: 2 }')};`],
    ['an inherited variable', 'div { --z: 1 } p { z-index: var(--z, 2) }'],
    ['a cycle of variables', 'p { --a: var(--b, 2); --b: var(--a, 2); z-index: var(--a, 1) }'],
    [
      'a registered property that does not inherit',
      '@property --z { syntax: "<integer>"; inherits: false; initial-value: 1 } div { --z: 2 } p { z-index: var(--z) }',
    ],
    [
      'container queries',
      `div { container: box / inline-size; width: 300px }
      @container box (width < 400px) { p { z-index: 1 } } @container (width > 400px) { p { z-index: 2 } }`,
    ],
    ['style queries', 'div { --on: yes } @container style(--on: yes) { p { z-index: 1 } }'],
  ])('%s', async (_, css) => {
    expect(await valueOf(css, 'z-index')).toBe('1');
  });
});

test.each([
  ['p { display: inline; display: revert }', 'display', 'block'],
  ['p { all: initial }', 'display', 'inline'],
  ['p { direction: rtl; padding-left: 1px; padding-inline-end: 2px }', 'padding-left', '2px'],
  ['p { writing-mode: vertical-rl; border-block-start: 3px solid }', 'border-right-width', '3px'],
  ['p { --pad: 1px 2px; padding: var(--pad) }', 'padding-left', '2px'],
  ['p { padding: 5px; padding: var(--missing) }', 'padding-left', '0px'],
  ['p { padding-left: env(safe-area-inset-left, 5px) }', 'padding-left', '0px'],
  ['p { padding-left: attr(data-n px) }', 'padding-left', '7px'],
  ['p { padding-left: attr(data-n nonsense, 3px) }', 'padding-left', '3px'],
  ['p { line-height: 20px; padding-left: 2lh }', 'padding-left', '40px'],
  ['p { padding-left: 10dvh }', 'padding-left', '60px'],
  ['p { padding-left: calc(1% - 100px) }', 'padding-left', '0px'],
  ['div { container-type: inline-size; width: 300px } p { padding-left: 10cqi }', 'padding-left', '30px'],
  ['body { display: flex } div { display: contents } p { display: inline }', 'display', 'block'],
  ['p { color-scheme: dark; color: light-dark(red, blue) }', 'color', 'rgb(0, 0, 255)'],
])('%s', async (css, name, expected) => {
  expect(await valueOf(css, name)).toBe(expected);
});

test('the css and colorScheme options take part', async () => {
  const css = '@media (prefers-color-scheme: dark) { p { z-index: 1 } }';
  expect(await valueOf('p { z-index: 2 }', 'z-index', BODY, { css, colorScheme: 'dark' })).toBe('1');
});

test('presentational attributes lose to any author rule', async () => {
  const body = '<font id="a" color="chucknorris">text</font>';
  expect(await valueOf('', 'color', body)).toBe('rgb(192, 0, 0)');
  expect(await valueOf('@layer { * { color: blue } }', 'color', body)).toBe('rgb(0, 0, 255)');
});

test('quirks mode takes lengths without units and colours without a hash', async () => {
  const page = await load('<p style="padding: 5; color: 00ff00">');
  const style = page.getComputedStyle(page.querySelector('p')!);
  expect([style.getPropertyValue('padding-top'), style.getPropertyValue('color')]).toEqual(['5px', 'rgb(0, 255, 0)']);
});

test('a variable that doubles itself again and again is refused', async () => {
  const chain = Array.from({ length: 40 }, (_, i) => `--v${i + 1}: var(--v${i}) var(--v${i});`).join('');
  await expect(load(`<p style="--v0: x; ${chain}">`)).rejects.toThrow(/limits\.valueBytes/);
});

test('a cached sheet warns each page, at its own place', async () => {
  const sheet = '<style>p {\n  colour: red; cursor: wait; -moz-appearance: none }</style><p>';
  expect((await load(sheet)).warnings).toMatchObject([{ code: 'UNSUPPORTED_PROPERTY', line: 2, column: 3 }]);
  expect((await load(`\n\n${sheet}`)).warnings).toMatchObject([{ line: 4, column: 3 }]);
});

test('a warning points into its style attribute', async () => {
  const page = await load('<p style="top: 0; left: wide">');
  expect(page.warnings).toMatchObject([{ code: 'INVALID_VALUE', line: 1, column: 19 }]);
});

test('a semicolon in a string, comment or URL does not end an inline declaration', async () => {
  const style = `top: 0; --a: 'x;z-index:2'; /*;*/ z-index: 1; --b: url(x;z-index:3)`;
  expect(await valueOf('', 'z-index', `<p id="a" style="${style}">`)).toBe('1');
});

test('a repeated sheet counts in its last place', async () => {
  const body = `<style>p { z-index: 2 }</style><style>p { z-index: 1 }</style>${BODY}`;
  expect(await valueOf('p { z-index: 1 }', 'z-index', body)).toBe('1');
});

test('a page that declares a dark scheme has white text', async () => {
  expect(await valueOf('', 'color', `<meta name="color-scheme" content="dark">${BODY}`)).toBe('rgb(255, 255, 255)');
});

test('a gap of zero in calc() gives no warning', async () => {
  expect((await load('<p style="--gap: 0; margin-top: calc(-1 * var(--gap))">')).warnings).toEqual([]);
});

test('each copy of a sheet has anonymous layers of its own', async () => {
  const sheets = (...values) => values.map((value) => `<style>@layer { p { color: ${value} } }</style>`).join('');
  expect(await resolvedValueOf(`${sheets('red', 'blue', 'red')}<p>`, 'color')).toBe('rgb(255, 0, 0)');
  const important = sheets('red !important', 'blue !important', 'red !important');
  expect(await resolvedValueOf(`${important}<p>`, 'color')).toBe('rgb(255, 0, 0)');
  const imported = (color) => `<style>@import "data:text/css,p{color:${color}}" layer;</style>`;
  expect(await resolvedValueOf(`${['red', 'blue', 'red'].map(imported).join('')}<p>`, 'color')).toBe('rgb(255, 0, 0)');
});

test('what the cascade derives is no property', async () => {
  expect(await resolvedValueOf('<p style="zoom: 2">', 'effective-zoom')).toBe('');
});
