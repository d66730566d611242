import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { load, type LoadOptions } from 'skewbox';
import { afterAll, expect, test } from 'vitest';

const root = mkdtempSync(path.join(tmpdir(), 'skewbox-sheets-'));
afterAll(() => rmSync(root, { recursive: true }));
writeFileSync(path.join(root, 'a.css'), '@import "b.css"; p { z-index: 1 }');
writeFileSync(path.join(root, 'b.css'), '@import "a.css";\np { z-index: 2; order: 3; colour: red }');
writeFileSync(path.join(root, 'wide.css'), Buffer.from('p { z-index: 4 }', 'utf16le'));

async function valueWith(link: string, name: string, options?: LoadOptions): Promise<string> {
  const page = await load(`<link ${link}><p>`, { root, ...options });
  return page.getComputedStyle(page.querySelector('p')!).getPropertyValue(name);
}

test('imported rules come first, and a cycle of imports ends', async () => {
  expect(await valueWith('rel=stylesheet href=a.css', 'z-index')).toBe('1');
  expect(await valueWith('rel=stylesheet href=a.css', 'order')).toBe('3');
});

test.each(['rel="alternate stylesheet"', 'rel=stylesheet media=print', 'rel=stylesheet disabled'])(
  'a link with %s does not apply',
  async (attributes) => expect(await valueWith(`${attributes} href=a.css`, 'z-index')).toBe('auto'),
);

test('a sheet without a byte-order mark is UTF-16 only where its link says so', async () => {
  expect(await valueWith('rel=stylesheet href=wide.css', 'z-index')).toBe('auto');
  expect(await valueWith('rel=stylesheet href=wide.css charset=utf-16le', 'z-index')).toBe('4');
});

test('imports nest only as deep as the limit', async () => {
  const limits = { importDepth: 0 };
  await expect(valueWith('rel=stylesheet href=a.css', 'order', { limits })).rejects.toThrow(/limits\.importDepth/);
});

test('a warning names the imported file', async () => {
  const { warnings } = await load('<link rel=stylesheet href=a.css><p>', { root });
  expect(warnings).toMatchObject([{ file: expect.stringContaining('b.css'), line: 2, column: 27 }]);
});

test.each([
  ['@media', '<style>p { order: 0 } @media print { p { order: 3 } }</style>'],
  ['@media not', '<style>p { order: 3 } @media not print { p { order: 0 } }</style>'],
  ['@media screen', '<style>p { order: 3 } @media screen and (width) { p { order: 0 } }</style>'],
  ['a feature of paper', '<style>@media (update: none) and (overflow-block: paged) { p { order: 3 } }</style>'],
  ['<link media>', '<link rel=stylesheet href=b.css media="only PRINT and (min-width: 100px)">'],
  ['<style media>', '<style media=print>p { order: 3 }</style>'],
  ['@import', '<style>@import "b.css" print;</style>'],
])('the option media decides %s', async (_name, head) => {
  const orderIn = async (media?: LoadOptions['media']) => {
    const page = await load(`${head}<p>`, { root, media });
    return page.getComputedStyle(page.querySelector('p')!).getPropertyValue('order');
  };
  expect([await orderIn(), await orderIn('print'), await orderIn('screen')]).toEqual(['0', '3', '0']);
});
