import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { describe, expect, onTestFinished, test } from 'vitest';
import { boxOf, nextFrame, open } from '../testing.ts';

describe('element.style', () => {
  test.each([
    ['color', '#F00', 'rgb(255, 0, 0)'],
    ['color', 'RED', 'red'],
    ['width', '0', '0px'],
    ['line-height', '0', '0'],
    ['width', 'calc(2 * 5px + 10%)', 'calc(10% + 10px)'],
    ['margin', '0 1px 0 1px', '0px 1px'],
    ['border', 'solid RED 1PX', '1px solid red'],
    ['grid-area', '1/2/3/4', '1 / 2 / 3 / 4'],
    ['animation-name', 'Spin', 'Spin'],
    ['transform', 'translateX(.5px)rotate(0)', 'translateX(0.5px) rotate(0deg)'],
    ['padding', 'var(--a) 1px', 'var(--a) 1px'],
    ['cursor', 'pointer', 'pointer'],
    ['--Custom', '{ a: b }', '{a: b}'],
    ['width', '10', ''],
    ['width', '1px; color: red', ''],
    ['no-such-property', '1px', ''],
  ])('%s: %s reads as "%s"', async (name, value, expected) => {
    const { style } = (await open('<p>')).$('p');
    style.setProperty(name, value);
    expect(style.getPropertyValue(name)).toBe(expected);
    expect(style.cssText).toBe(expected && `${name}: ${expected};`);
  });

  test('shorthands come apart and together, and the attribute follows', async () => {
    const p = (await open('<p style="margin: 1px; color: red !important; color: blue">')).$('p');
    p.style.marginLeft = '2px';
    expect(p.style.margin).toBe('1px 1px 1px 2px');
    expect([...p.style]).toEqual(['margin-top', 'margin-right', 'margin-bottom', 'margin-left', 'color']);
    expect([p.style.color, p.style.getPropertyPriority('color')]).toEqual(['red', 'important']);
    expect(p.style.removeProperty('margin')).toBe('1px 1px 1px 2px');
    expect(p.getAttribute('style')).toBe('color: red !important;');
  });

  test('a long number reaches layout with all its digits', async () => {
    const p = (await open('<p style="margin: 0">')).$('p');
    p.style.translate = '0 12345678px';
    expect(boxOf(p)[1]).toBe(12345678);
  });

  test('a longhand overrides part of a shorthand that waits for var()', async () => {
    const p = (await open('<p style="--a: 7px; margin: var(--a); height: 1px">')).$('p');
    p.style.marginTop = '2px';
    expect(boxOf(p)).toEqual([7, 2, 786, 1]);
  });

  test("after detach, jsdom's own object has what was set", async () => {
    const { $, view } = await open('<p>');
    $('p').style.width = '5px';
    view.detach();
    expect($('p').style.width).toBe('5px');
  });
});

describe('getComputedStyle', () => {
  test('is live, read-only, and has used values', async () => {
    const { $, window } = await open('<p style="width: 50%">');
    const style = window.getComputedStyle($('p'));
    expect([style.width, style.display, style.marginTop]).toEqual(['400px', 'block', '16px']);
    $('p').style.fontSize = '2em';
    expect(style.getPropertyValue('margin-top')).toBe('32px');
    expect(() => (style.color = 'red')).toThrow(/read-only/);
  });

  test('answers for pseudo-elements', async () => {
    const { $, window } = await open('<style>p::before { content: "a"; display: block; width: 10% }</style><p>');
    expect(window.getComputedStyle($('p'), '::before')).toMatchObject({ content: '"a"', width: '80px' });
    expect(window.getComputedStyle($('p'), ':after').content).toBe('none');
    expect(window.getComputedStyle($('p'), '::nonsense').color).toBe('');
  });

  test.each([
    ['position: absolute; right: 10%; width: 20px', 'left', '700px'],
    ['position: relative; bottom: 3px', 'top', '-3px'],
    ['line-height: 1.5', 'line-height', '24px'],
    ['font: italic bold 10px/2 Arial', 'font', 'italic 700 10px / 20px Arial'],
    ['transition: top 1s, left 2s linear', 'transition', 'top 1s, left 2s linear'],
    ['background: red', 'background', 'rgb(255, 0, 0) none repeat scroll 0% 0% / auto padding-box border-box'],
    ['grid-area: 1 / 2', 'grid-area', '1 / 2'],
    ['direction: rtl; margin-right: 4px', 'margin-inline-start', '4px'],
  ])('with %s, %s is %s', async (css, name, expected) => {
    const { $, window } = await open(`<p style="${css}">`);
    expect(window.getComputedStyle($('p')).getPropertyValue(name)).toBe(expected);
  });

  test('cascades the properties that change no picture', async () => {
    const { $, window } = await open('<style>div { cursor: pointer; user-select: none }</style><div><p>');
    const { cursor, userSelect } = window.getComputedStyle($('p'));
    expect([cursor, userSelect]).toEqual(['pointer', 'auto']);
  });
});

describe('style sheets', () => {
  test('inserted, changed, disabled and deleted rules show at once', async () => {
    const { $, document } = await open('<style>p { margin: 0; & b { display: block } }</style><p><b>');
    const sheet = document.styleSheets[0]!;
    expect(sheet).toBe($<HTMLStyleElement>('style').sheet);
    sheet.insertRule('@media (width > 100px) { b { height: round(11px, 5px) } }', 1);
    expect(boxOf($('b'))).toEqual([0, 0, 800, 10]);
    ((sheet.cssRules[1] as CSSMediaRule).cssRules[0] as CSSStyleRule).style.height = '20px';
    expect(boxOf($('b'))[3]).toBe(20);
    sheet.disabled = true;
    expect(boxOf($('b'))[2]).toBe(0);
    sheet.disabled = false;
    sheet.deleteRule(1);
    expect(boxOf($('b'))).toEqual([0, 0, 800, 0]);
    expect(() => sheet.insertRule('p:nonsense {}')).toThrow(/not one valid rule/);
    expect(() => sheet.insertRule('p {}', 5)).toThrow(/no index 5/);
  });

  test.each([
    'a, b { color: red; }',
    'a {\n  color: red;\n  b { top: 0px; }\n  left: 0px;\n}',
    '@property --a { syntax: "<length>"; inherits: false; initial-value: 0px; }',
    '@font-face { font-family: A; src: url(a.woff); font-weight: 100 900; }',
    '@keyframes a {\n  0% { top: 0px; }\n}',
    '@layer a, b;',
    '@starting-style {\n  a { opacity: 0; }\n}',
  ])('keeps %j', async (text) => {
    const sheet = new (await open('')).window.CSSStyleSheet();
    sheet.replaceSync(text);
    expect(Array.from(sheet.cssRules, (rule) => rule.cssText)).toEqual([text]);
  });

  test("adopted sheets come after the page's own", async () => {
    const { $, window, document } = await open('<style>p { height: 1px }</style><p>');
    const sheet = new window.CSSStyleSheet();
    document.adoptedStyleSheets.push(sheet);
    sheet.replaceSync('p { height: 2px }');
    expect($('p').offsetHeight).toBe(2);
    document.adoptedStyleSheets = [];
    expect($('p').offsetHeight).toBe(1);
  });

  test('links and imports load from the root folder, and tell the page', async () => {
    const root = mkdtempSync(`${tmpdir()}/skewbox-`);
    onTestFinished(() => rmSync(root, { recursive: true }));
    writeFileSync(`${root}/a.css`, '@import "b.css"; p { width: 3px }');
    writeFileSync(`${root}/b.css`, 'p { height: 4px }');
    const { $, document, view } = await open('<p>', { root });
    const link = (href: string): Promise<string> =>
      new Promise((resolve) => {
        const listener = ({ type }: Event): void => resolve(type);
        const attributes = { rel: 'stylesheet', href, onload: listener, onerror: listener };
        document.head.append(Object.assign(document.createElement('link'), attributes));
      });
    expect(await Promise.all([link('/a.css'), link('missing.css')])).toEqual(['load', 'error']);
    await nextFrame();
    expect(boxOf($('p')).slice(2)).toEqual([3, 4]);
    expect(view.warnings.map(({ code }) => code)).toEqual(['RESOURCE_FAILED']);
  });
});

test('CSS.supports, escape and registerProperty', async () => {
  const { $, window } = await open('<p style="width: var(--size)">');
  const { CSS } = window;
  expect([CSS.supports('rotate', 'x 1deg'), CSS.supports('rotate', '1px')]).toEqual([true, false]);
  expect([CSS.supports('display: grid'), CSS.supports('not (display: grid)')]).toEqual([true, false]);
  expect(CSS.escape('1 a')).toBe('\\31 \\ a');
  CSS.registerProperty({ name: '--size', syntax: '<length>', inherits: false, initialValue: '9px' });
  expect($('p').offsetWidth).toBe(9);
});
