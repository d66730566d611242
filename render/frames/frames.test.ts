import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { loadScene, looksSame, pixelsOf, rectsOf } from '../../reftests/testing.ts';
import { load, render, type LoadOptions } from '../index.ts';

const [GREEN, WHITE] = [
  [0, 128, 0, 255],
  [255, 255, 255, 255],
];
const GREEN_PAGE = '<body style="background: green">';
const folder = mkdtempSync(path.join(tmpdir(), 'frames-'));
const root = path.join(folder, 'root');
const FILES = {
  '../outside.html': GREEN_PAGE,
  'green.html': GREEN_PAGE,
  'sub/linked.html': '<link rel=stylesheet href=green.css>',
  'sub/green.css': 'html { background: green }',
  'self.html': '<iframe src="self.html#again"></iframe>',
  'ping.html': '<iframe src=pong.html></iframe>',
  'pong.html': '<object data=ping.html></object>',
  'long.html': '<div style="height: 900px"></div><div id=end style="height: 900px; background: green">',
  'shape.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><style>@import "sub/fill.css";</style><rect width="40" height="20"/></svg>',
  'sub/fill.css': 'rect { fill: green }',
  'notes.txt': '<b>a</b>',
  'keys.env': 'KEY=1',
  'settings.xml': '<key>1</key>',
  'broken.xhtml': '<html',
};
const REMOTE: Record<string, string> = {
  '/green': GREEN_PAGE,
  '/sheet': '<link rel=stylesheet href="file://root/sub/green.css">',
  '/frame': '<iframe src="file://root/green.html"></iframe>',
  '/srcdoc': `<base href="file://root/"><iframe srcdoc="<link rel=stylesheet href=sub/green.css>"></iframe>`,
};
const server = createServer(({ url = '' }, response) => {
  const page = url.startsWith('/deeper') ? `<iframe src="${url}x"></iframe>` : REMOTE[url];
  if (page) response.writeHead(200, { 'content-type': 'text/html' }).end(page);
});
let origin = '';

beforeAll(async () => {
  mkdirSync(path.join(root, 'sub'), { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(path.join(root, name), text);
  writeFileSync(path.join(root, 'green.png'), await render(GREEN_PAGE, { width: 30, height: 30 }));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});
afterAll(() => {
  server.close().closeAllConnections();
  rmSync(folder, { recursive: true });
});

const srcdoc = (markup: string, more: string = ''): string =>
  `<iframe frameborder=0 ${more} srcdoc="${markup.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"></iframe>`;

async function outcomeOf(html: string, options: LoadOptions = {}): Promise<[unknown, ...string[]]> {
  const codes: string[] = [];
  const pixels = await pixelsOf(html, { root, ...options, onWarning: ({ code }) => codes.push(code) });
  return [pixels.at(15, 15), ...codes];
}

describe('what is drawn', () => {
  test.each([
    ['srcdoc, before src', srcdoc(GREEN_PAGE, 'src=missing.html')],
    ['srcdoc, from the base URL of its parent', srcdoc('<link rel=stylesheet href=sub/green.css>')],
    ['a file, from its own base URL', '<iframe src=sub/linked.html></iframe>'],
    ['a data URL', `<iframe src='data:text/html,${GREEN_PAGE}'></iframe>`],
    ['an object', '<object data=green.html>fallback</object>'],
    ['an embed', '<embed src=green.html>'],
    ['an image in a frame', '<iframe src=green.png></iframe>'],
    ['an image in an object', '<object data=green.png></object>'],
    ['an SVG document with its own sheets', '<embed src=shape.svg>'],
    ['a frame in a frame', srcdoc(srcdoc(GREEN_PAGE))],
    ['the fragment', '<iframe src=long.html#end></iframe>'],
    [
      'its own viewport',
      srcdoc('<style>@media (width: 77px) { html { background: url(green.png) } }</style>', 'width=77'),
    ],
    ['what is behind it', `<body style="background: green">${srcdoc('')}`],
  ])('%s', async (_, html) => {
    expect(await outcomeOf(html)).toEqual([GREEN]);
  });

  test('it is clipped, and takes no styles from its parent', async () => {
    const frame = srcdoc('<p style="margin: 0; width: 900px">text', 'width=20 marginwidth=0 marginheight=0');
    const plain = '<div style="width: 20px; overflow: hidden">text</div>';
    expect(await looksSame(`<body style="color: red">${frame}`, plain, { css: 'p { color: red }' })).toBe(true);
  });

  test('text stays text', async () => {
    const plain = srcdoc('<pre>&lt;b>a&lt;/b></pre>');
    expect(await looksSame('<iframe frameborder=0 src=notes.txt></iframe>', plain, { root })).toBe(true);
  });

  test('an object takes the size of an SVG, and shows its fallback when it fails', async () => {
    const html =
      '<object id=a data=shape.svg></object><object id=b data=green.html></object><object data=no.html><p id=c style="width: 9px">';
    const { a, b, c } = await rectsOf(html, { root });
    expect([a!.slice(2), b!.slice(2), c![2]]).toEqual([[40, 20], [300, 150], 9]);
  });

  test('a light page is opaque in a dark one', async () => {
    expect(await outcomeOf(`<html style="color-scheme: dark">${srcdoc('')}`)).toEqual([WHITE]);
  });

  test('it follows time and edits', async () => {
    const page = await loadScene(
      srcdoc('<style>@keyframes k { to { background: green } } html { animation: k 1s both }</style>'),
      { width: 20, height: 20 },
    );
    const first = async (): Promise<number[]> => [...(await page.render({ format: 'raw' })).subarray(0, 4)];
    expect(await first()).toEqual(WHITE);
    page.seek(1000);
    expect(await first()).toEqual(GREEN);
    page.querySelector('iframe')!.setAttribute('srcdoc', '');
    expect(await first()).toEqual(WHITE);
  });
});

describe('what is refused', () => {
  test.each([
    ['a missing file', '<iframe src=missing.html></iframe>', 'RESOURCE_FAILED'],
    ['a file outside the root', `<iframe src="file://${folder}/outside.html"></iframe>`, 'RESOURCE_BLOCKED'],
    ['a file that is no document', '<iframe src=keys.env></iframe>', 'RESOURCE_FAILED'],
    ['XML that is no page', '<iframe src=settings.xml></iframe>', 'RESOURCE_FAILED'],
    ['malformed XML', '<iframe src=broken.xhtml></iframe>', 'RESOURCE_FAILED'],
    ['a page in itself', '<iframe src=self.html></iframe>', 'RESOURCE_BLOCKED'],
    ['two pages in each other', '<iframe src=ping.html></iframe>', 'RESOURCE_BLOCKED'],
    ['a script', srcdoc('<script>document.documentElement.style.background = "green"</script>'), 'SCRIPT_IGNORED'],
  ])('%s', async (_, html, code) => {
    expect(await outcomeOf(html)).toEqual([WHITE, code]);
  });

  test('a script, even where those of the page run', async () => {
    const html = srcdoc('<script>document.documentElement.style.background = "green"</script>');
    expect(await outcomeOf(html, { scripts: true })).toEqual([WHITE, 'SCRIPT_IGNORED']);
  });

  test('a frameset', async () => {
    const page = await load('<frameset><frame src=green.html></frameset>');
    await page.render();
    expect(page.warnings.map(({ code }) => code)).toEqual(['UNSUPPORTED_ELEMENT']);
  });

  test('a frame that is not shown is not read', async () => {
    const html = '<iframe hidden src=missing.html></iframe><iframe width=0 frameborder=0 src=missing.html></iframe>';
    expect(await outcomeOf(html)).toEqual([WHITE]);
  });

  test('allowHosts and loadResource decide', async () => {
    const html = `<iframe src="${origin}/green"></iframe>`;
    expect(await outcomeOf(html)).toEqual([WHITE, 'RESOURCE_BLOCKED']);
    expect(await outcomeOf(html, { allowHosts: ['127.0.0.1'] })).toEqual([GREEN]);
    expect(await outcomeOf(html, { loadResource: () => Buffer.from(GREEN_PAGE) })).toEqual([GREEN]);
  });

  test.each(['/sheet', '/frame', '/srcdoc'])('a page from the web reads no local file: %s', async (page) => {
    const html = `<link rel=stylesheet media=print href=sub/green.css><iframe src="${origin}${page}"></iframe>`;
    expect(await outcomeOf(html, { allowHosts: ['127.0.0.1'] })).toEqual([WHITE, 'RESOURCE_BLOCKED']);
  });

  test('nor does it frame one when it is the source', async () => {
    const page = await load(new URL(`${origin}/frame`), { root });
    expect(page.warnings.map(({ code }) => code)).toEqual(['RESOURCE_BLOCKED']);
  });

  test.each([
    ['importDepth', () => `<iframe src="${origin}/deeper"></iframe>`, 3],
    ['resourceCount', () => srcdoc('').repeat(6), 5],
    ['nodes', () => srcdoc('<p>'.repeat(20)).repeat(3), 50],
    ['timeMs', () => `<iframe src="${origin}/never"></iframe>`, 300],
  ])('the limit %s covers frames', async (limit, html, most) => {
    await expect(outcomeOf(html(), { allowHosts: ['127.0.0.1'], limits: { [limit]: most } })).rejects.toMatchObject({
      limit,
    });
  });
});
