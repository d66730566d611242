import { gzipSync } from 'node:zlib';
import { load, render } from 'skewbox';
import { describe, expect, test } from 'vitest';

const TEXT = 'café “€”';
const CP1252 = Buffer.from([0x63, 0x61, 0x66, 0xe9, 0x20, 0x93, 0x80, 0x94]);
const SVG = (inside: string) => `<svg xmlns="http://www.w3.org/2000/svg"><text id="a">${inside}</text></svg>`;
const join = (...parts: (string | Buffer | number[])[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('files as people save them', () => {
  test.each([
    ['undeclared UTF-8', join(`<p id=a>${TEXT}`)],
    ['UTF-8 with a mark, which beats a label', join(`\uFEFF<meta charset=latin1><p id=a>${TEXT}`)],
    ['UTF-16LE', utf16(`\uFEFF<p id=a>${TEXT}`)],
    ['UTF-16BE', utf16(`\uFEFF<p id=a>${TEXT}`).swap16()],
    ['UTF-16 without a mark', utf16(`<p id=a>${TEXT}`)],
    ['undeclared windows-1252', join('<p id=a>', CP1252)],
    [
      'declared Latin-1',
      join('<META HTTP-EQUIV=Content-Type CONTENT="text/html; CHARSET=ISO-8859-1">\r\n<P ID=a>', CP1252),
    ],
    [
      'SVG in a declared code page',
      join(
        '<?xml version="1.0" encoding="windows-1252"?>',
        ...(SVG('|').split('|') as (string | Buffer)[]).toSpliced(1, 0, CP1252),
      ),
    ],
    ['SVG in UTF-16', utf16(`\uFEFF<?xml version="1.0" encoding="UTF-16"?>${SVG(TEXT)}`)],
    ['gzipped SVG', gzipSync(SVG(TEXT))],
  ])('%s', async (_name, bytes) => {
    expect((await load(bytes)).querySelector('#a')!.textContent).toBe(TEXT);
  });

  test('a declared legacy code page', async () => {
    const page = await load(join('<meta charset="koi8-r"><p id=a>', [0xcd, 0xc9, 0xd2]));
    expect(page.querySelector('#a')!.textContent).toBe('мир');
  });

  test('one stray byte in UTF-8 spoils only itself, and is reported', async () => {
    const page = await load(join(`<p id=a>${TEXT}\n`, [0xe9]));
    expect(page.querySelector('#a')!.textContent).toBe(`${TEXT}\n\ufffd`);
    expect(page.warnings).toContainEqual(expect.objectContaining({ code: 'RESOURCE_FAILED', line: 2, column: 1 }));
  });

  test('a sheet in UTF-8, for a page in a legacy code page', async () => {
    const link = `<link rel=stylesheet href="data:text/css,${encodeURIComponent('.é { order: 7 }')}">`;
    const page = await load(join(`<meta charset=latin1>${link}<p class=`, [0xe9], '>'));
    expect(page.getComputedStyle(page.querySelector('p')!).getPropertyValue('order')).toBe('7');
  });

  test('a style sheet in UTF-16', async () => {
    const page = await load(
      `<link rel=stylesheet href="data:text/css;base64,${utf16('\uFEFF.é { order: 7 }').toString('base64')}"><p class=é>`,
    );
    expect(page.getComputedStyle(page.querySelector('p')!).getPropertyValue('order')).toBe('7');
  });
});

describe('what is not markup', () => {
  test.each([
    ['a PDF document', Buffer.from('%PDF-1.7 <</Type>>')],
    ['empty', Buffer.alloc(0)],
    ['binary data', Buffer.from([1, 2, 3, 0, 0, 0, 60, 97])],
    ['text without tags', Buffer.from('{"title": "Hello"}')],
  ])('%s', async (kind, bytes) => {
    await expect(load(bytes)).rejects.toThrow(`is not markup: it is ${kind}`);
  });

  test('a picture', async () => {
    await expect(load(await render('<p>'))).rejects.toThrow('it is a PNG image');
  });

  test('no source at all', async () => {
    await expect(load(undefined as never)).rejects.toMatchObject({ code: 'INVALID_SOURCE' });
  });
});

test.each([
  ['documentBytes', '<p>Hello', 4],
  ['nodes', '<p>'.repeat(20), 10],
  ['elementDepth', '<div>'.repeat(600), 512],
  ['timeMs', '<p>Hello', 0],
])('the limit %s is named when it is passed', async (name, html, limit) => {
  await expect(render(html, { limits: { [name]: limit } })).rejects.toThrow(`limits.${name}`);
});

test.each([
  ['https://site.invalid/a?b', 1],
  ['cards/my card.HTML', 1],
  ['See https://site.invalid/', 0],
  ['<p>card.html', 0],
])('the string %j gets %i warnings that it is no address', async (text, count) => {
  expect((await load(text)).warnings.filter(({ message }) => message.includes('new URL'))).toHaveLength(count);
});
