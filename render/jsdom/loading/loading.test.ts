import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { folderWith } from '../../service/testing.ts';
import { attach } from '../index.ts';
import { logOf, runPage } from '../scripting/testing.ts';

const FILES = {
  'a.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"/>',
  'mono.ttf': readFileSync(
    createRequire(import.meta.url).resolve('@expo-google-fonts/cousine/700Bold/Cousine_700Bold.ttf'),
  ),
};
/** Ten of them are 60 px wide in that font alone. */
const TEXT = '<span id=s style="font: 10px Mine, serif">iiiiiiiiii</span>';

test('images have sizes, and fire their events before the window does', async () => {
  const html = `<img id=a src=a.svg style="height: 10px; padding: 3px" onload="log('a')"><img src=gone.png onerror="log('error')">
    <script>
      const b = new Image(); b.onload = () => log('b', b.width, b.complete); b.src = 'never.png'; b.src = 'a.svg?b';
      log(b.complete, b.naturalWidth);
      onload = () => log(a.naturalWidth, a.width, a.currentSrc);
    </script>`;
  const { log, page } = await runPage(html, FILES);
  expect(log).toEqual([false, 0, 'a', 'error', 'b', 40, true, 40, 20, 'file://root/a.svg']);
  expect(page.warnings).toMatchObject([{ message: expect.stringContaining('gone.png') }]);
});

test('in an attached window too, where an image that arrives is laid out', async () => {
  const { window } = new JSDOM();
  await attach(window, { root: folderWith(FILES) });
  const image = window.document.body.appendChild(Object.assign(new window.Image(), { src: 'a.svg' }));
  expect(image.getBoundingClientRect().width).not.toBe(40);
  await new Promise((loaded) => (image.onload = loaded));
  expect(image.getBoundingClientRect().width).toBe(40);
});

test('document.fonts lists the rules, loads one on request, and is ready when the text has its fonts', async () => {
  const html = `<style>@font-face { font-family: "Mine"; src: url(mono.ttf); font-weight: 100 900 } @font-face { font-family: Other; src: url(mono.ttf?2) }</style>
    <body><script type=module>
      const { fonts } = document, all = () => log([...fonts].map((face) => [face.family, face.weight, face.status].join()));
      all(); log(fonts.check('9px Other'), (await fonts.load('9px Other')).length, fonts.check('9px Other'));
      document.body.innerHTML = '${TEXT}'; await fonts.ready; log(s.offsetWidth); all();
    </script>`;
  expect(await logOf(html, FILES)).toEqual([
    ...[['Mine,100 900,unloaded', 'Other,normal,unloaded'], false, 1, true],
    ...[60, ['Mine,100 900,loaded', 'Other,normal,loaded']],
  ]);
});

test.each([`'url(mono.ttf)'`, `await (await fetch('mono.ttf')).arrayBuffer()`])(
  'a FontFace from %s serves text and canvases',
  async (source) => {
    const html = `${TEXT}<script type=module>
    document.fonts.add(await new FontFace('Mine', ${source}).load());
    const g = Object.assign(new OffscreenCanvas(1, 1).getContext('2d'), { font: '10px Mine' });
    log(s.offsetWidth, Math.round(g.measureText(s.textContent).width));
    log(await new FontFace('Bad', new Uint8Array(9)).loaded.catch(({ name }) => name));
  </script>`;
    expect((await runPage(html, FILES)).log).toEqual([60, 60, 'NetworkError']);
  },
);

test('a sheet that arrives starts no transition, and the page knows that scripts run', async () => {
  const files = { 'a.css': 'p { width: 10px; transition: 1s } @media (scripting) { p { height: 5px } }' };
  const html =
    '<link rel=stylesheet href=a.css><style>:where(p) { width: 99px }</style><body><noscript>No</noscript><p style="margin: 0">';
  const { page } = await runPage(html, files, { time: 1 });
  expect(page.querySelector('p').getBoundingClientRect()).toMatchObject({ y: 8, width: 10, height: 5 });
});
