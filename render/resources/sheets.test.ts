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
