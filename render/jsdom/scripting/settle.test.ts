import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { animate, load, render } from '../../index.ts';
import { logOf, runPage } from './testing.ts';

const script = (code: string): string => `<body><script>${code}</script>`;

test('timers, frames and dates follow one clock that does not wait', async () => {
  const code = `const start = Date.now(), at = (name) => log(name, Math.round(performance.now()), new Date() - start);
    setTimeout(at, 50_000, 'late'); setTimeout('at("text")', 30); clearTimeout(setTimeout(at, 5, 'never'));
    let count = 0; const id = setInterval(() => ++count === 3 && (clearInterval(id), at('third')), 100);
    requestAnimationFrame(() => requestAnimationFrame(() => at('frame'))); cancelAnimationFrame(requestAnimationFrame(at));`;
  expect(await logOf(script(code))).toEqual([
    'frame',
    17,
    16,
    'text',
    30,
    30,
    'third',
    300,
    300,
    'late',
    50_000,
    50_000,
  ]);
});

test('a page that never rests, or waits busily, is drawn all the same and always alike', async () => {
  const code = `const start = Date.now(); while (Date.now() - start < 100);
    (function spin() { requestAnimationFrame(spin) })();
    setInterval(() => (document.body.textContent = Math.random() + ' ' + performance.now()), 1000)`;
  const draw = () => render(script(code), { scripts: true, width: 400, height: 40, format: 'raw' });
  const [first, second] = await Promise.all([draw(), draw()]);
  expect(first.equals(second)).toBe(true);
  expect(first.includes(0)).toBe(true);
});

test('a time stops the clock there, but 0 lets the page settle', async () => {
  const html = script('for (const delay of [100, 200, 300]) setTimeout(log, delay, delay)');
  expect(await logOf(html, {}, { time: 200 })).toEqual([100, 200]);
  expect(await logOf(html, {}, { time: 0 })).toEqual([100, 200, 300]);
});

test('waitFor goes on for as long as it takes, and an error names its selector', async () => {
  const late = script(`setTimeout(() => (document.body.id = 'done', log('done')), 3_600_000)`);
  expect(await logOf(late)).toEqual([]);
  expect(await logOf(late, {}, { waitFor: '#done' })).toEqual(['done']);
  const fails = (html, options) => expect(runPage(html, {}, { waitFor: '#never', ...options })).rejects;
  const message = expect.stringMatching(/"#never".*missing is not/);
  await fails(script('missing()')).toMatchObject({ code: 'ELEMENT_NOT_FOUND', message });
  await fails(script('setInterval(() => {}, 9)'), { limits: { timeMs: 500 } }).toThrow(/"#never".*limits.timeMs/);
  await fails('', { scripts: false }).toThrow(/"#never".*scripts is off/);
  await fails('', { waitFor: '##' }).toMatchObject({ code: 'INVALID_SELECTOR' });
});

test.each([
  'for (;;);',
  'setTimeout(() => { try { for (;;); } catch {} })',
  'onload = () => { for (;;); }',
  'Object.assign(new FileReader(), { onload() { for (;;); } }).readAsText(new Blob())',
])('%s ends at the deadline, and the next page is none the worse', async (code) => {
  await expect(runPage(script(code), {}, { limits: { timeMs: 500 } })).rejects.toMatchObject({ limit: 'timeMs' });
  expect(await logOf(script('log(1)'))).toEqual([1]);
});

test('a limit that a script passes ends the render', async () => {
  const code = `let last = document.body; for (let i = 0; i < 30; i++) last = last.appendChild(document.createElement('i'));
    last.getBoundingClientRect()`;
  const limits = { elementDepth: 20 };
  await expect(runPage(script(code), {}, { limits })).rejects.toMatchObject({ limit: 'elementDepth' });
});

test('a film has a frame for each moment of the clock, for as long as the scripts change the page', async () => {
  const code = `['red', 'lime', 'blue'].forEach((color, i) => setTimeout(() => (document.body.style.background = color), i * 100 + 50));
    setTimeout(() => (document.body.id = 'end'), 390)`;
  const size = { width: 4, height: 4 };
  const frames = await animate(script(code), { scripts: true, format: 'frames', fps: 10, ...size });
  const plain = ['white', 'red', 'lime', 'blue'].map((color) => render(`<body style="background: ${color}">`, size));
  expect(frames).toEqual(await Promise.all(plain));
});

test('the settled page can be hovered, changed and explained', async () => {
  const html = `<style>p { width: 10px } p:hover { width: 20px }</style>${script('document.write("<p>")')}`;
  const page = await load(html, { scripts: true, hover: 'p' });
  const p = page.querySelector('p');
  expect(p.getBoundingClientRect().width).toBe(20);
  p.style.setProperty('scale', '2');
  expect(p.getBoundingClientRect().width).toBe(40);
  expect(JSON.stringify(await page.explain({ selector: 'p' }))).toContain('scale');
});

test('messages, clones and work in the background end before the page is at rest', async () => {
  const code = `(async () => {
    const { port1, port2 } = new MessageChannel();
    port2.postMessage(new Map([[1, [2]]]));
    log(await new Promise((done) => (port1.onmessage = ({ data }) => done(data.get(1) instanceof Array))));
    postMessage('posted', '*');
    log(await new Promise((done) => (onmessage = ({ data, source }) => done(source === window && data))));
    const reader = new FileReader(), blob = new Blob(['read']);
    reader.readAsText(blob);
    log(await new Promise((done) => (reader.onload = () => done(reader.result))));
    log(await (await fetch(URL.createObjectURL(blob))).text());
    log((await crypto.subtle.digest('SHA-256', new Uint8Array(1))).byteLength);
    log(Object.keys(await WebAssembly.instantiate(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]))).sort());
    localStorage.a = 'kept'; performance.mark('a'); log(localStorage.a, performance.measure('b', 'a').duration);
  })()`;
  expect(await logOf(script(code))).toEqual([true, 'posted', 'read', 'read', 32, ['instance', 'module'], 'kept', 0]);
});

test('the events that jsdom fires from real timers come before the page is at rest, and before its next timer', async () => {
  const html = `<details></details><details></details><input value=text><script>
    const [first, second] = document.querySelectorAll('details');
    const input = document.querySelector('input');
    first.ontoggle = () => { log('first'); second.open = true };
    second.ontoggle = () => log('second');
    input.onselect = () => log('select');
    setTimeout(() => (first.open = true), 10);
    setTimeout(() => { log('timer'); input.select() }, 10);
  </script>`;
  expect(await logOf(html)).toEqual(['first', 'second', 'timer', 'select']);
});

test("each of several pages at once gets all of its own such events, and Node's timers stay real for others", async () => {
  const html = `<details id=d></details><script>let count = 0;
    d.ontoggle = () => ++count < 20 && (d.open = !d.open);
    d.open = true; fetch('late'); setTimeout(() => log(count))</script>`;
  const real = globalThis.setTimeout;
  const loadResource = (url) =>
    url.endsWith('late') ? new Promise((done) => globalThis.setTimeout(done, 0, Buffer.alloc(0))) : undefined;
  expect(await Promise.all([1, 2, 3].map(() => logOf(html, {}, { loadResource })))).toEqual([[20], [20], [20]]);
  expect(globalThis.setTimeout).toBe(real);
});

describe.each([0, 30])('with loads that take %i ms', (delay) => {
  const files = {
    'a.css': 'p { width: 77px }',
    'a.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>',
  };
  const loadResource = (url) => {
    const text = files[url.split('/').at(-1)];
    return text && setTimeout(delay, Buffer.from(text));
  };
  const logAfterLoad = (code: string) =>
    logOf(
      `<p id=p></p><iframe></iframe>${script(`onload = () => setTimeout(() => { ${code} }, 20)`)}`,
      {},
      { loadResource },
    );

  test('the next task sees a sheet that has begun to load', async () => {
    const code = `document.head.innerHTML = '<link rel=stylesheet href=a.css>';
      log(p.offsetWidth); setTimeout(() => log(p.offsetWidth))`;
    expect(await logAfterLoad(code)).toEqual([784, 77]);
  });

  test('the next task sees an image that has begun to load', async () => {
    const code = `const image = Object.assign(new Image(), { src: 'a.svg' });
      fetch('data:,').then(() => log(image.naturalWidth))`;
    expect(await logAfterLoad(code)).toEqual([30]);
  });

  test('a request does not time out', async () => {
    const code = `const request = Object.assign(new XMLHttpRequest(), { timeout: 1 });
      request.onload = request.ontimeout = ({ type, timeStamp }) => log(type, timeStamp);
      request.open('GET', 'a.css'); request.send()`;
    expect(await logAfterLoad(code)).toEqual(['load', 20]);
  });

  test("a frame's images and timers are on the page's clock", async () => {
    const code = `const inner = frames[0];
      inner.setTimeout(() => log(inner.performance.now(), inner.Date.now() - Date.now()), 5000);
      Object.assign(new inner.Image(), { src: 'a.svg', onload: () => log('image') })`;
    expect(await logAfterLoad(code)).toEqual(['image', 5020, 0]);
  });
});

test('a router may move within the root', async () => {
  const code = `history.pushState(1, '', '/users/7?tab=2'); log(location.pathname, location.search);
    history.replaceState(2, '', '#top'); log(location.hash, history.state, history.length);
    try { history.pushState(3, '', 'https://example.com/') } catch ({ name }) { log(name) }
    onpopstate = () => log(location.pathname); history.back()`;
  expect(await logOf(script(code))).toEqual(['/users/7', '?tab=2', '#top', 2, 2, 'SecurityError', '/page.html']);
});
