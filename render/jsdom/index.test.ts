import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { JSDOM } from 'jsdom';
import { expect, onTestFinished, test } from 'vitest';
import { render } from '../index.ts';
import { attach } from './index.ts';
import { nextFrame, open } from './testing.ts';

test('an attached window has a layout, follows changes at once, and draws as its markup does', async () => {
  const dom = new JSDOM('<!doctype html><p style="margin: 0; height: 20px">');
  const { document } = dom.window;
  const view = await attach(dom.window, { width: 300, height: 100 });
  const p = document.querySelector('p')!;
  expect(p.getBoundingClientRect().toJSON()).toMatchObject({ x: 8, y: 8, width: 284, height: 20 });
  document.head.innerHTML = '<style>p { width: 50px; background: red }</style>';
  p.before('Hello');
  expect(p.getBoundingClientRect().toJSON()).toMatchObject({ y: 26, width: 50 });
  expect(await view.render()).toEqual(await render(dom.serialize(), { width: 300, height: 100 }));
  view.detach();
  expect(p.getBoundingClientRect().width).toBe(0);
});

test('refuses what is no jsdom window, options for scripts, and use after detach', async () => {
  for (const wrong of [undefined, {}, { document: {} }]) {
    await expect(attach(wrong as never)).rejects.toThrow('jsdom window');
  }
  const { window, view } = await open('');
  await expect(attach(window, { scripts: true } as object)).rejects.toThrow('runScripts');
  expect(() => view.resize({ width: -1 })).toThrow('positive');
  view.detach();
  await expect(view.render()).rejects.toThrow('detached');
});

test('detach leaves no trace on the window or its prototypes', async () => {
  const { window } = new JSDOM();
  const describe = () =>
    [window, window.Element.prototype, window.SVGElement.prototype, window.Document.prototype].map((each) =>
      Object.entries(Object.getOwnPropertyDescriptors(each)).map(([name, { get, value }]) => [name, get, typeof value]),
    );
  const before = describe();
  (await attach(window)).detach();
  expect(describe()).toEqual(before);
});

test('a window that closes while a frame is due is left alone', async () => {
  const { $, window, view } = await open('<p>');
  const p = $('p');
  p.animate({ opacity: 0 }, 100);
  window.close();
  await nextFrame();
  expect(p.offsetWidth).toBe(0);
  await expect(view.render()).rejects.toThrow('closed');
});

test("the window's own host is not fetched from unless it is allowed", async () => {
  let requests = 0;
  const server = createServer((_, response) => {
    requests++;
    response.setHeader('content-type', 'text/css').end('p { height: 7px }');
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { window } = new JSDOM('<!doctype html><link rel="stylesheet" href="a.css"><p>', { url: `http://${host}/` });
  expect([(await attach(window)).warnings[0]?.code, requests]).toEqual(['RESOURCE_BLOCKED', 0]);
  await attach(window, { allowHosts: [host] });
  expect([window.document.querySelector('p')!.offsetHeight, requests]).toEqual([7, 1]);
});

test('follows the options hover, css and tailwind, also for classes that come later', async () => {
  const { $ } = await open('<p>', { hover: 'p', css: 'p:hover { height: 3px }', tailwind: true });
  $('p').className = 'w-10';
  expect([$('p').offsetWidth, $('p').offsetHeight]).toEqual([40, 3]);
});
