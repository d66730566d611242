import { load } from 'skewbox';
import { expect, test } from 'vitest';
import { decodeText } from './decode.ts';

const page = (head: string, bytes: number[]) => Buffer.concat([Buffer.from(`${head}<p>`), Buffer.from(bytes)]);
const textOf = async (...given: Parameters<typeof load>) => (await load(...given)).querySelector('p')!.textContent;

test.each([
  ['euc-kr', [0x8c, 0x63], '똠'],
  ['koi8-u', [0xae], 'ў'],
  ['gb2312', [0x81, 0x30, 0x81, 0x30, 0xa2, 0xe3], '\x80€'],
  ['big5', [0x88, 0x62], 'Ê\u0304'],
  ['iso-8859-16', [0xaa, 0xba], 'Șș'],
  ['Shift_JIS', [0x82, 0xa0], 'あ'],
  ['latin1', [0x80], '€'],
])('%s is read as the Encoding Standard says', async (label, bytes, expected) => {
  expect(await textOf(page(`<meta charset=${label}>`, bytes))).toBe(expected);
  expect(await textOf(page('', bytes), { encoding: label })).toBe(expected);
  expect(decodeText({ bytes: Buffer.from(bytes), contentType: undefined }, label).text).toBe(expected);
});

test("the option encoding gives way to the page's own word, and must be a known name", async () => {
  expect(await textOf(page('<meta charset=utf-8>', [0xc3, 0xa9]), { encoding: 'koi8-r' })).toBe('é');
  expect(await textOf(page('\uFEFF', [0xc3, 0xa9]), { encoding: 'koi8-r' })).toBe('é');
  await expect(load(page('', []), { encoding: 'ansi' })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
});
