import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../testing.ts';
import { parseRows, readDataFile } from './rows.ts';

const ROWS = [
  { slug: 'a', title: 'Café, 1;2' },
  { slug: '007', title: 'Say "hi"' },
];
const CSV = 'slug,title\na,"Café, 1;2"\n007,"Say ""hi"""\n';
const LINES = ROWS.map((row) => JSON.stringify(row)).join('\n');

async function read(name: string, data: string | Uint8Array, encoding?: string): Promise<unknown[]> {
  const text = await readDataFile(path.join(folderWith({ [name]: data }), name), encoding);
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
