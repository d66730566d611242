import fc from 'fast-check';
import { Component as PreactComponent, Fragment as PreactFragment, h as preact } from 'preact';
import * as compat from 'preact/compat';
import * as React from 'react';
import { describe, expect, test, vi } from 'vitest';
import { animate, load, render, type LoadOptions, type Source } from '../index.ts';
import { createPool } from '../service/index.ts';

const h = React.createElement;
const tag = (type: unknown, props: object = {}, ...children: unknown[]) => ({ type, props: { children, ...props } });
const textOf = async (source: Source) => (await load(source)).querySelector('body')!.textContent;
const first = async (source: Source, selector: string) => (await load(source)).querySelector(selector)!;
const failure = (source: Source, options?: LoadOptions) =>
  load(source, options).then(
    () => undefined,
    (error: Error) => error,
  );

test('an element is drawn as its markup is', async () => {
  const element = h('h1', { className: 'a', style: { marginLeft: 40, lineHeight: 2 } }, 'Item ', 3, h('i', null, '!'));
  const markup = '<!doctype html><h1 class="a" style="margin-left: 40px; line-height: 2">Item 3<i>!</i></h1>';
  const css = '.a { color: teal }';
  expect((await render(element, { css })).equals(await render(markup, { css }))).toBe(true);
});

test('text stays text, and an attribute stays an attribute', async () => {
  const markupLike = fc.string({ unit: fc.constantFrom('<b>', '</p>', '&amp;', '"', "'", ' ', 'a', '<!--') });
  const holds = fc.asyncProperty(markupLike, async (text) => {
    const p = await first(tag('p', { title: text }, text), 'p');
    expect([p.textContent, p.getAttribute('title')]).toEqual([text, text]);
  });
  await fc.assert(holds, { seed: 1, numRuns: 30 });
});

test('<html>, <head> and <body> may be given', async () => {
  const head = tag('head', {}, tag('style', {}, 'html[lang=de] > body.b > p { width: 7px }'));
  const p = await first(tag('html', { lang: 'de' }, head, tag('body', { className: 'b' }, tag('p'))), 'p');
  expect(p.getBoundingClientRect().width).toBe(7);
});

describe('components', () => {
  const Name = ({ name }: { name: string }) => h('b', null, name);

  test("React's", async () => {
    class Old extends React.Component<{ name: string }> {
      override render = () => this.props.name;
    }
    const Context = React.createContext(0);
    const element = h(
      React.Fragment,
      null,
      h(Name, { name: 'a' }),
      h(React.memo(Name), { name: 'b' }),
      h(React.memo(React.forwardRef(({ name }: { name: string }, _ref) => name)), { name: 'c' }),
      h(async () => h(Name, { name: 'd' })),
      h(Old, { name: 'e' }),
      h(
        React.Suspense,
        null,
        h(
          React.lazy(async () => ({ default: Name })),
          { name: 'f' },
        ),
      ),
      h(Context.Provider, { value: 1 }, [null, false, true, undefined, new Set(['g', 0])]),
    );
    expect(await textOf(element)).toBe('abcdefg0');
  });

  test("Preact's", async () => {
    class Old extends PreactComponent<{ name: string }> {
      render = (props: { name: string }) => props.name;
    }
    const Own = ({ name }: { name: string }) => preact('b', null, name);
    const children = [Own, compat.memo(Own), compat.forwardRef(Own), Old].map((type, i) =>
      preact(type as typeof Own, { name: `${i}` }),
    );
    const { Provider } = compat.createContext(0);
    expect(await textOf(preact(PreactFragment, null, preact(Provider, { value: 1 }, children)))).toBe('0123');
  });

  test('a class derives its state from its props', async () => {
    class Twice extends React.Component<{ n: number }> {
      override state = { unit: 'x', twice: 0 };
      static getDerivedStateFromProps = ({ n }: { n: number }) => ({ twice: 2 * n });
      override render = () => this.state.twice + this.state.unit;
    }
    expect(await textOf(h(Twice, { n: 4 }))).toBe('8x');
  });

  test('reading a context is refused, in each of its forms', async () => {
    class Themed extends React.Component {
      static override contextType = React.createContext('dark');
      override render = () => String(this.context);
    }
    for (const type of [Themed, React.createContext('dark').Consumer, compat.createContext('dark').Consumer]) {
      expect((await failure(tag(type, { children: String })))!.message).toContain('a context cannot be read');
    }
  });

  test('siblings wait at the same time', async () => {
    let release: (text: string) => void;
    const Waits = () => new Promise((resolve) => (release = resolve));
    const Releases = () => (release('a'), 'b');
    expect(await textOf(tag('p', {}, tag(Waits), tag(Releases)))).toBe('ab');
  });

  test('one that throws is named, with the one that it lies in', async () => {
    const cause = new Error('no such user');
    const Avatar = () => Promise.reject(cause);
    const Card = () => tag('div', {}, tag(React.memo(Avatar)));
    const error = await failure(tag(Card));
    expect(error).toMatchObject({ code: 'INVALID_SOURCE', cause });
    expect(error!.message).toBe('The component <Avatar> in <Card> failed: no such user');
  });

  test.each([
    ['React', () => React.useState(0)],
    ['React', () => React.useContext(React.createContext(0))],
    ['Preact', () => compat.useState(0)],
    ['Preact', () => compat.useContext(compat.createContext(0))],
  ])('one that uses a hook of %s is named', async (_, hook) => {
    const logged = vi.spyOn(console, 'error').mockReturnValue();
    const Counter = () => void hook();
    expect((await failure(tag(Counter)))!.message).toMatch(/<Counter> uses a hook/);
    logged.mockRestore();
  });

  test('what is no element is refused', async () => {
    expect((await failure(tag(undefined)))!.message).toMatch(/type undefined.*import/);
    expect((await failure(tag('p', {}, { name: 'a' })))!.message).toMatch(/keys \{name\}/);
    expect((await failure(tag('p onclick')))!.message).toMatch(/not the name of a tag/);
  });
});

describe('limits', () => {
  const Deep = (): object => tag('div', {}, tag(Deep));
  const Endless = (): object => tag(Endless);
  const Never = () => new Promise(() => {});
  const limits = { nodes: 2000 };

  test.each([
    ['elementDepth', tag(Deep), { limits }],
    ['nodes', tag(Endless), { limits }],
    ['nodes', tag('p', {}, Array(2000).fill(tag('i'))), { limits }],
    [
      'nodes',
      tag('p', {}, Array(2).fill(tag('i', { dangerouslySetInnerHTML: { __html: '<a></a>'.repeat(1200) } }))),
      { limits },
    ],
    ['timeMs', tag(Never), { limits: { timeMs: 20 } }],
  ])('%s holds', async (limit, element, options) => {
    expect(await failure(element, options)).toMatchObject({ code: 'LIMIT_EXCEEDED', limit });
  });

  test('a signal ends the wait for a component', async () => {
    expect(await failure(tag(Never), { signal: AbortSignal.timeout(5) })).toMatchObject({ code: 'ABORTED' });
  });
});

describe('props', () => {
  test("a number in a style is in px, but for React's exceptions", async () => {
    const style = { width: 5, flexGrow: 2, WebkitLineClamp: 3, '--myGap': 4, top: 0, left: null, color: '' };
    expect((await first(tag('p', { style }), 'p')).getAttribute('style')).toBe(
      'width: 5px; flex-grow: 2; -webkit-line-clamp: 3; --myGap: 4; top: 0;',
    );
  });

  test.each(['red; display: none', 'rgb(1, 2', 'red /*', '"red', 'red\\'])(
    'the value %s stays in its declaration',
    async (color) => {
      const page = await load(tag('p', { style: { color, backgroundImage: 'url(data:;,)', width: 5 } }));
      expect(page.querySelector('p')!.getAttribute('style')).toBe('background-image: url(data:;,); width: 5px;');
      expect(page.warnings[0]).toMatchObject({ code: 'INVALID_VALUE' });
    },
  );

  test("SVG attributes get SVG's spelling", async () => {
    const props = { strokeWidth: 2, pathLength: 3, xlinkHref: '#a', className: 'b', tabIndex: 0 };
    const path = await first(tag('svg', { viewBox: '0 0 1 1' }, tag('path', props)), 'svg[viewBox] > path');
    const names = ['stroke-width', 'pathLength', 'xlink:href', 'class', 'tabindex'];
    expect(names.map((name) => path.getAttribute(name))).toEqual(['2', '3', '#a', 'b', '0']);
  });

  test('booleans, handlers and the values of controls', async () => {
    const input = tag('input', { disabled: true, checked: false, 'data-on': false, onClick: () => {} });
    const select = tag('select', { defaultValue: 'b' }, tag('option', {}, 'a'), tag('option', {}, 'b'));
    const page = await load(tag('form', {}, input, select, tag('textarea', { value: 'c' })));
    expect(page.querySelector('input:disabled[data-on=false]:not([checked], [onclick])')).not.toBeNull();
    expect(page.querySelectorAll('option:checked, textarea').map((each) => each.textContent)).toEqual(['b', 'c']);
  });

  test('an image may be given as bytes', async () => {
    const { buffer } = Uint8Array.from(await render('', { width: 30, height: 20 }));
    expect((await first(tag('img', { src: buffer }), 'img')).getBoundingClientRect().width).toBe(30);
  });

  test.each([
    ['div', '<b>a</b>', 'div > b'],
    ['tr', '<td>a', 'body > tr > td'],
    ['svg', '<lineargradient>a</lineargradient>', 'svg > linearGradient'],
  ])('dangerouslySetInnerHTML is parsed as the content of a <%s>', async (type, __html, selector) => {
    expect((await first(tag(type, { dangerouslySetInnerHTML: { __html } }), selector)).textContent).toBe('a');
  });
});

test('animate and the pool take an element', async () => {
  const element = h(async () => h('p', { style: { animation: 'a 1s linear' }, onClick: () => {} }, 'Hi'));
  const options = { width: 40, height: 40, css: '@keyframes a { to { opacity: 0 } }' };
  expect(await animate(element, { ...options, format: 'frames', fps: 2 })).toHaveLength(2);
  const pool = createPool({ processes: 1 });
  expect((await pool.render(element, options)).equals(await render(element, options))).toBe(true);
  await pool.close();
});
