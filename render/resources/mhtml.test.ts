import fc from 'fast-check';
import { load } from 'skewbox';
import { expect, test } from 'vitest';
import { startServer } from './http/testing.ts';
import { contentOf, parseEntity } from './mime.ts';
import { link, outcome, SHEET } from './testing.ts';

const part = (headers: string[], body: string) => `--B\r\n${headers.join('\r\n')}\r\n\r\n${body}\r\n`;
const archive = (...parts: string[]) =>
  Buffer.from(
    `From: <Saved>\r\nMIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n\ttype="text/html";\r\n\tboundary="B"\r\n\r\n${parts.join('')}--B--\r\n`,
  );
const html = (body: string, location = 'https://site.test/blog/') =>
  part(['Content-Type: text/html', `Content-Location: ${location}`], body);

const SAVED = archive(
  part(
    [
      'Content-Type: text/html',
      'Content-Transfer-Encoding: quoted-printable',
      'Content-Location: https://site.test/a/',
    ],
    '<link rel=3Dstylesheet href=3D"cid:css-1@saved"><p>caf=C3=\r\n=A9<img src=3D"../b.svg">',
  ),
  part(['Content-Type: text/css', 'Content-Location: cid:css-1@saved'], '@import "c.css";'),
  part(['Content-Type: text/css', 'Content-Location: https://site.test/a/c.css'], 'p { order: 7 }'),
  part(
    ['Content-Type: image/svg+xml', 'Content-Transfer-Encoding: BASE64', 'Content-Location: https://site.test/b.svg'],
    btoa('<svg xmlns="http://www.w3.org/2000/svg" width="33" height="5"/>').replace(/.{20}/g, '$&\r\n'),
  ),
);

test.each([
  ['bytes', SAVED],
  ['with Unix line ends', Buffer.from(String(SAVED).replaceAll('\r', ''))],
  ['with Macintosh line ends', Buffer.from(String(SAVED).replaceAll('\n', ''))],
  ['with a mark', Buffer.from(`\uFEFF${SAVED}`)],
  ['in UTF-16', Buffer.from(`\uFEFF${SAVED}`, 'utf16le')],
])('a saved page is read with its parts: %s', async (_name, source) => {
  const page = await load(source);
  const p = page.querySelector('p')!;
  const { width } = page.querySelector('img')!.getBoundingClientRect();
  const order = page.getComputedStyle(p).getPropertyValue('order');
  expect([p.textContent, order, width, page.warnings]).toEqual(['café', '7', 33, []]);
});

test.each([
  ['cid:a@b', 'Content-ID: <a@b>'],
  ['a.css', 'Content-Location: a.css'],
  ['é.css', 'Content-Location: =?utf-8?Q?https://site.test/blog/=C3=A9.css?='],
  ['file:///C:/page_files/a.css', 'Content-Location: file:///C:/page_files/a.css'],
])('%s finds the part with %s', async (href, header) => {
  expect(await outcome(archive(html(link(href)), part([header], SHEET)))).toBe('loaded');
});

test('nothing is fetched or read for it, whatever is allowed', async () => {
  const { at, connections } = await startServer((_, response) => response.end(SHEET));
  const source = archive(html(link('a.css') + link(import.meta.url), at('')));
  const { warnings } = await load(source, { allowHosts: ['127.0.0.1'], root: import.meta.dirname });
  expect(warnings.map(({ message }) => message)).toEqual(Array(2).fill(expect.stringContaining('parts of the MHTML')));
  expect(connections).toEqual([]);
});

test('a message of one part, in the encoding that it names', async () => {
  const head =
    'MIME-Version: 1.0\nContent-Type: text/html; charset="koi8-r"\nContent-Transfer-Encoding: quoted-printable';
  expect((await load(Buffer.from(`${head}\n\n<p>=CD=C9=D2`))).querySelector('p')!.textContent).toBe('мир');
});

test('one that is cut short is drawn with a warning, and one with no page is refused', async () => {
  expect((await load(archive(html('<p>a')).subarray(0, -8))).warnings[0]!.message).toContain('cut short');
  await expect(load(archive(part(['Content-Type: text/css'], SHEET)))).rejects.toThrow('no HTML page');
});

test('a string is never an archive, so that escaped text at its start stays text', async () => {
  const page = await load(
    'MIME-Version: 1.0\nContent-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n=3Cp=3E',
  );
  expect([page.querySelector('p'), page.warnings[0]!.message]).toEqual([null, expect.stringContaining('MHTML')]);
});

test('any bytes come back from quoted-printable', () => {
  const property = fc.property(fc.uint8Array(), (bytes) => {
    const body = Buffer.from(bytes).toString('hex').replace(/../g, '=$&').replace(/.{15}/g, '$&=\r\n');
    expect(contentOf(parseEntity(`Content-Transfer-Encoding: quoted-printable\r\n\r\n${body}`))).toEqual(
      Buffer.from(bytes),
    );
  });
  fc.assert(property, { seed: 1 });
});
