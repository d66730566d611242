import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../testing.ts';
import { readDataFile } from './data-file.ts';
import { parseRows } from './rows.ts';

const ROWS = [
  { slug: 'a', title: 'Café, 1;2' },
  { slug: '007', title: 'Say "hi"' },
];
const CSV = 'slug,title\na,"Café, 1;2"\n007,"Say ""hi"""\n';
const LINES = ROWS.map((row) => JSON.stringify(row)).join('\n');

/** The lines that are warned of are added to `lines`. */
async function read(
  name: string,
  data: string | Uint8Array,
  encoding?: string,
  lines: unknown[] = [],
): Promise<unknown[]> {
  const text = await readDataFile(path.join(folderWith({ [name]: data }), name), encoding, ({ line }) =>
    lines.push(line),
  );
  return parseRows(text, name, ['slug', 'title']).map((row) => ('values' in row ? row.values : row));
}

test.each([
  ['plain', 'a.csv', CSV],
  ['a byte-order mark and CRLF', 'a.csv', `\uFEFF${CSV.replaceAll('\n', '\r\n')}`],
  ['UTF-16', 'a.csv', Buffer.from(`\uFEFF${CSV}`, 'utf16le')],
  ['semicolons', 'a.csv', 'sep=;\nslug;title\na;"Café, 1;2"\n007;"Say ""hi"""'],
  ['tabs', 'a.txt', 'slug\ttitle\na\tCafé, 1;2\n007\tSay "hi"'],
  ['a title, capitals and empty rows', 'a.csv', `Posts,\n\n${CSV.replace('slug,title', 'Slug, Title ')},\n\n`],
  ['JSON Lines', 'a.jsonl', `\uFEFF${LINES}\r\n\r\n`],
  ['a JSON list', 'a.json', JSON.stringify(ROWS, undefined, 2)],
  ['JSON Lines under another name', 'a.txt', LINES],
])('rows are read from %s', async (_, name, data) => {
  expect(await read(name, data)).toEqual(ROWS);
});

test('a legacy code page is not guessed', async () => {
  const bytes = Buffer.from(CSV, 'latin1');
  await expect(read('a.csv', bytes)).rejects.toThrow('a.csv:2 is not UTF-8');
  expect(await read('a.csv', bytes, 'windows-1252')).toEqual(ROWS);
});

test.each([
  ['one stray byte', '', [0x92]],
  ['more stray bytes than good letters', '', [0x93, 0xe9, 0x94]],
  ['a cut letter, after a byte-order mark', '\uFEFF', [0xc3]],
])('%s in UTF-8 spoils only its own cell, and its line is named', async (_, start, stray) => {
  const lines: unknown[] = [];
  const bytes = Buffer.concat([Buffer.from(`${start}${CSV}b`), Buffer.from(stray), Buffer.from(',Next\n')]);
  const slug = expect.stringMatching(/^b\uFFFD+$/);
  expect(await read('a.csv', bytes, undefined, lines)).toEqual([...ROWS, { slug, title: 'Next' }]);
  expect(lines).toEqual([4]);
});

test('a named encoding follows the Encoding Standard, and its bad bytes are warned of too', async () => {
  const lines: unknown[] = [];
  const rows = await read('a.csv', Buffer.from('slug,title\na,\x8c\x63\nb,\xff', 'latin1'), 'euc-kr', lines);
  expect([rows[0], lines]).toEqual([{ slug: 'a', title: '똠' }, [3]]);
});

test('a legacy file that is valid UTF-8 here and there by chance is still refused', async () => {
  const bytes = Buffer.from('slug,title\na,\xc4\xa3\xb0\xe5\xb1\xea\xcc\xe2\n', 'latin1');
  await expect(read('a.csv', bytes)).rejects.toThrow('a.csv:2 is not UTF-8');
});

test('a bad row is named, and the others are read', async () => {
  expect(await read('a.csv', `${CSV}b,One, two\n`)).toMatchObject([...ROWS, { place: 'a.csv:4' }]);
  expect(await read('a.jsonl', `{oops\n${LINES}`)).toMatchObject([{ place: 'a.jsonl:1' }, ...ROWS]);
});

test.each([
  ['slug,name\na,b', 'has no column title'],
  ['slug,title,title\na,b,c', 'two columns named title'],
  ['slug,title\na,"b', 'not valid CSV'],
  ['PK\x03\x04', 'Save it as CSV'],
  ['', 'no header'],
])('%j is refused', async (data, reason) => {
  await expect(read('a.csv', data)).rejects.toThrow(reason);
});

test('a JSON list below a comment is refused whole, in one line', () => {
  const text = `// exported\n${JSON.stringify(ROWS, null, 2)}`;
  expect(() => parseRows(text, 'a.json', [])).toThrow(/^a\.json is neither JSON [^\n]+$/);
});
