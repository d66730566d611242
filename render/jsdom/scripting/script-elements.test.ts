import { expect, test } from 'vitest';
import { load } from '../../index.ts';
import { folderWith } from '../../service/testing.ts';
import { logOf, runPage } from './testing.ts';

test('scripts run in the order of the HTML standard, each with the document as far as it is parsed', async () => {
  const html = `<script>
      document.addEventListener('DOMContentLoaded', () => log('ready ' + document.readyState));
      onload = () => log('load ' + document.readyState);
      Promise.resolve().then(() => log('job'));
    </script>
    <script type=module>log('module')</script><script defer src=defer.js></script><script async src=async.js></script>
    <p></p><script src=blocking.js onload="log('its load')"></script><p></p>
    <script nomodule>log('never')</script><script type=text/plain>log('never')</script>
    <template><script>log('never')</script></template><svg><script>log('svg')</script></svg>`;
  const files = {
    'blocking.js': `log(document.querySelectorAll('p').length, document.currentScript.getAttribute('src'))`,
    'defer.js': `log('defer')`,
    'async.js': `log('async')`,
  };
  expect(await logOf(html, files)).toEqual([
    ...['job', 1, 'blocking.js', 'its load', 'svg', 'module', 'defer', 'ready interactive', 'async', 'load complete'],
  ]);
});

test('a script that a script adds runs once, and one from innerHTML never', async () => {
  const html = `<body><script>
    const add = (props) => document.body.appendChild(Object.assign(document.createElement('script'), props));
    document.body.append(add({ text: 'log("inline")' }).cloneNode(true));
    add({}).text = 'log("filled")';
    add({}).src = 'late.js';
    add({ src: 'gone.js', onerror: () => log('error') });
    document.body.insertAdjacentHTML('beforeend', '<script>log("never")<\\/script>');
    log('end');
  </script>`;
  const { log, page } = await runPage(html, { 'late.js': 'log("late")' });
  expect(log).toEqual(['inline', 'filled', 'end', 'late', 'error']);
  expect(page.warnings).toMatchObject([{ code: 'RESOURCE_FAILED', message: expect.stringContaining('gone.js') }]);
});

test('document.write feeds the parser, and what follows a script that must load waits for it', async () => {
  const html = `<script>
    document.write('<ul>'); document.write('<li>a'); log(document.querySelectorAll('li').length);
    document.write('<script src=a.js><\\/script><li>c');
  </script><li>d</ul><script>log(document.querySelector('ul').textContent)</script>`;
  expect(await logOf(html, { 'a.js': 'document.write("<li>b")' })).toEqual([1, 'abcd']);
});

test('a script measures with the sheets that come before it', async () => {
  const html = '<link rel=stylesheet href=a.css><p id=p><script>log(p.getBoundingClientRect().width)</script>';
  expect(await logOf(html, { 'a.css': '@import "b.css";', 'b.css': 'p { width: 12px }' })).toEqual([12]);
});

test('any element with an id is a global, unless a script has taken the name', async () => {
  const html = '<svg id=a><g id=b></svg><script>var b = 1; log(a.localName, b, typeof c)</script>';
  expect(await logOf(html)).toEqual(['svg', 1, 'undefined']);
});

test('a page cannot close its window, or lose its events by taking their name', async () => {
  const html =
    '<script>close(); function Event() {} onload = () => log(structuredClone([1]) instanceof Array)</script>';
  expect(await logOf(html)).toEqual([true]);
});

test('scripts run in XHTML, in SVG and in elements', async () => {
  const script = 'document.documentElement.setAttribute("id", document.documentElement.localName)';
  const root = folderWith({
    'a.xht': `<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "x"><html xmlns="http://www.w3.org/1999/xhtml">&nbsp;<script>${script}</script></html>`,
    'a.svg': `<svg xmlns="http://www.w3.org/2000/svg"><script href="a.js"/></svg>`,
    'a.js': script,
  });
  const sources = [{ file: `${root}/a.xht` }, { file: `${root}/a.svg` }, { type: 'script', props: { src: 'a.js' } }];
  const pages = await Promise.all(sources.map((source) => load(source, { scripts: true, root })));
  expect(pages.map((page) => page.querySelector(':root').getAttribute('id'))).toEqual(['html', 'svg', 'html']);
});

test.each([
  ['a classic script', '\n<script>\n\n  missing()</script>', 'page.html', 4, 'ReferenceError: missing is not defined'],
  ['a file', '<script src=lib/a.js></script>', 'lib/a.js', 2, 'TypeError: from a file'],
  ['its syntax', '\n<script>\nlet let;</script>', 'page.html', 3, 'SyntaxError'],
  ['a timer', '<script>setTimeout(() => {\nnull.a })</script>', 'page.html', 2, 'TypeError'],
  ['a frame', '<script>requestAnimationFrame(() => {\nnull.a })</script>', 'page.html', 2, 'TypeError'],
  ['a listener', '<script>onload = () => {\nnull.a }</script>', 'page.html', 2, 'TypeError'],
  [
    'a listener of what is no node',
    '<script>const { port1, port2 } = new MessageChannel(); port2.postMessage(1); port1.onmessage = () => {\nnull.a }</script>',
    'page.html',
    2,
    'TypeError',
  ],
  [
    "a FileReader's listener",
    '<script>const reader = new FileReader(); reader.readAsText(new Blob()); reader.onload = () => {\nnull.a }</script>',
    'page.html',
    2,
    'TypeError',
  ],
  ['the top layer', '<dialog id=a></dialog>\n<script>a.showModal()</script>', 'page.html', 2, 'showModal is not'],
  ['a promise', '<script>(async () => { await 0;\nnull.a })()</script>', 'page.html', 2, '(in promise) TypeError'],
  ['the DOM', '\n<script>document.createElement("<")</script>', 'page.html', 2, 'InvalidCharacterError'],
  ['a bare value', '\n\n<script>throw "bare"</script>', 'page.html', 3, "Uncaught 'bare'"],
  ['a module', '\n<script type=module>import "./empty.js"\nnull.a</script>', 'page.html', 3, 'TypeError'],
  ['a module after await', '<script type=module>await 0\nnull.a</script>', 'page.html', 2, 'TypeError'],
  ["a module's syntax", '<script type=module src=broken.js></script>', 'broken.js', 3, 'SyntaxError'],
  ['a bare import', '\n<script type=module>import "d3"</script>', 'page.html', 2, '"d3" cannot be resolved'],
  ['a missing export', '\n<script type=module>import { a } from "./empty.js"</script>', 'page.html', 2, 'not export a'],
])('an error in %s is a warning with its file and line, and the page goes on', async (_, html, file, line, text) => {
  const files = { 'lib/a.js': '\nthrow new TypeError("from a file")', 'broken.js': '\n\nexport {', 'empty.js': '' };
  const { page, log } = await runPage(`${html}<script>setTimeout(log, 100, 'on')</script>`, files);
  expect(log).toEqual(['on']);
  expect(page.warnings).toMatchObject([
    { code: 'SCRIPT_ERROR', file: expect.stringMatching(`${file}$`), line, message: expect.stringContaining(text) },
  ]);
});

test('an error that the page handles is no warning', async () => {
  const html = `<script>
    onerror = (message, file, line) => (log(line), true);
    addEventListener('unhandledrejection', (event) => (log(event.reason), event.preventDefault()));
    Promise.reject('rejected');
    null.a</script>`;
  expect(await logOf(html)).toEqual([5, 'rejected']);
});
