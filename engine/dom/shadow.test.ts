import { describe, expect, test } from 'vitest';
import { loadScene, looksSame } from '../../reftests/testing.ts';
import { render } from '../../render/index.ts';

const host = (shadow: string, light: string = '', attributes: string = ''): string =>
  `<div ${attributes}><template shadowrootmode="open">${shadow}</template>${light}</div>`;
const css = (text: string): string => `<style>${text}</style>`;
const green = (text: string = 'x'): string => `<div style="color: green">${text}</div>`;

describe('the flat tree', () => {
  test.each([
    ['a shadow tree stands in for the children', host('in', 'out'), 'in'],
    ['named and default slots', host('<slot name=a></slot>-<slot></slot>', 'x<i slot=a>a</i>y'), '<i>a</i>-xy'],
    ['fallback content', host('<slot>1</slot><slot name=a>2</slot>', 'x'), 'x2'],
    ['the first slot of a name', host('<slot></slot><slot>2</slot>', 'x'), 'x2'],
    ['a slot in a slot', host(host('[<slot></slot>]', '(<slot></slot>)'), 'x'), '[(x)]'],
    ['inheritance', host('<div style="color: green"><slot></slot></div>', '<span>x</span>'), green()],
    ['decorations', host('<u><slot></slot></u>', '<div>x</div>'), '<u>x</u>'],
    ['counters', host('<ol><li>a</li><slot></slot></ol>', '<li>b</li>'), '<ol><li>a<li>b</ol>'],
    [
      'flex items',
      host('<div style="display: flex"><slot></slot></div>', '<p>a<p>b'),
      '<div style="display: flex"><p>a<p>b',
    ],
    ['only the first template', host('a', '<template shadowrootmode="open">b</template>'), 'a'],
  ])('%s', async (_, markup, plain) => {
    expect(await looksSame(markup, plain)).toBe(true);
  });

  test('in JSX', async () => {
    const template = { type: 'template', props: { shadowrootmode: 'open', children: 'in' } };
    const inner = { dangerouslySetInnerHTML: { __html: '<template shadowrootmode="open">in</template>out' } };
    const plain = await render({ type: 'div', props: { children: 'in' } });
    expect(await render({ type: 'div', props: { children: [template, 'out'] } })).toEqual(plain);
    expect(await render({ type: 'div', props: inner })).toEqual(plain);
  });
});

describe('scoped styles', () => {
  const [RED, GREEN] = ['{ color: red }', '{ color: green }'];
  const [LOUD_RED, LOUD_GREEN] = ['{ color: red !important }', '{ color: green !important }'];
  const SLOT = '<slot></slot>';
  test.each([
    ['rules stay out', css(`body ${GREEN} span ${RED}`) + host('<span>x</span>')],
    ['rules stay in', css(`body ${GREEN}`) + host(css(`span ${RED}`) + SLOT, '<span>x</span>')],
    [
      'combinators end at the host',
      host(css(`:host > span ${GREEN} div span, * > span, body :host span ${LOUD_RED}`) + '<span>x</span>'),
    ],
    ['the host is featureless', host(css(`:host ${GREEN} div, .a, :not(p), :host.a ${LOUD_RED}`) + 'x', '', 'class=a')],
    [':host()', host(css(`:host(.a) ${GREEN} :host, :host(.b) ${RED}`) + 'x', '', 'class=a')],
    [':host-context()', host(css(`:host-context(body) ${GREEN} :host-context(p) ${RED}`) + 'x')],
    ['nesting in :host', host(css(`:host { & > span ${GREEN} }`) + '<span>x</span>')],
    ['@scope (:host)', host(css(`@scope (:host) { span ${GREEN} }`) + '<span>x</span>')],
    [':host::before', host(css(':host::before { content: "x"; color: green }'))],
    ['the outer tree wins', css(`@layer { div ${GREEN} }`) + host(css(`:host(#a) ${RED}`) + 'x', '', 'id=a')],
    ['the inner tree wins when important', host(css(`:host ${LOUD_GREEN}`) + 'x', '', 'style="color: red !important"')],
    [
      '::slotted()',
      host(css(`slot::slotted(.a) ${GREEN} ::slotted(*), ::slotted(span) ${RED}`) + SLOT, '<span class=a><span>x'),
    ],
    ['::slotted() through two slots', host(host(css(`::slotted(span) ${GREEN}`) + SLOT, SLOT), '<span>x</span>')],
    ['::slotted() beats :host', host(css(`::slotted(*) ${GREEN}`) + SLOT, host(css(`:host(div) ${RED}`) + 'x'))],
    ['::slotted()::after', host(css('::slotted(*)::after { content: "x"; color: green }') + SLOT, '<span></span>')],
    [
      '::part()',
      css(`::part(b a) ${GREEN} div::part(a c) ${RED}`) + host('<span part="a b" style="color: red">x</span>'),
    ],
    [
      '::part() with a state',
      css(`::part(a):lang(fr) ${GREEN} ::part(a):hover ${RED}`) + host('<span part=a lang=fr>x</span>'),
    ],
    [':host::part()', host(css(`:host::part(a) ${GREEN}`) + '<span part=a>x</span>')],
    [
      'exportparts',
      css(`::part(b) ${GREEN} ::part(a) ${RED}`) + host(host('<span part=a>x</span>', '', 'exportparts="c, a: b"')),
    ],
    [
      'containers',
      host(css(`:host { container-type: inline-size } @container (width > 9px) { span ${GREEN} }`) + '<span>x</span>'),
    ],
  ])('%s', async (_, markup) => {
    expect(await looksSame(markup, green())).toBe(true);
  });

  test('each tree has its own keyframes', async () => {
    const moving = (color: string): string => css(`@keyframes k { 0%, to { color: ${color} } } p { animation: k 1s }`);
    const markup = `${moving('green')}<p>a</p>${host(`${moving('blue')}<p>b`)}`;
    expect(await looksSame(markup, '<p style="color: green">a<p style="color: blue">b')).toBe(true);
  });

  test('the instances of a component count their sheet once', async () => {
    const markup = host(css('a { color: red } '.repeat(20))).repeat(50);
    await expect(loadScene(markup, { limits: { cssTokens: 500 } })).resolves.toBeDefined();
  });
});

test('a page with scripts has its declared roots, and a component can take one over', async () => {
  const script = '<script>b.attachShadow({ mode: "open" }).append(a.shadowRoot.textContent)</script>';
  const markup = host('<i>in</i><slot></slot>', '!', 'id=a') + host('old', '', 'id=b') + script;
  expect(await looksSame(markup, '<div><i>in</i>!</div>in', { scripts: true })).toBe(true);
});

test('a link in a shadow tree is a link of the PDF', async () => {
  const pdf = await render(host('<a href="https://example.com/in"><slot></slot></a>', '<b>x</b>'), { format: 'pdf' });
  expect(pdf.toString('latin1')).toContain('https://example.com/in');
});

test('queries and hits stay in the document', async () => {
  const page = await loadScene(host('<p id=in style="margin: 0">text</p>', '', 'id=host'));
  expect(page.querySelectorAll('#in, p, template')).toEqual([]);
  expect(page.elementFromPoint(5, 5)).toBe(page.querySelector('#host'));
});

test('each tree has its own ids', async () => {
  const svg = (color: string): string =>
    `<svg width=20 height=20><defs><rect id=a width=20 height=20 fill=${color} /></defs><use href=#a /></svg>`;
  const plain = `<div>${svg('red')}</div><div>${svg('blue').replace(/(=|#)a/g, '$1b')}</div>`;
  expect(await looksSame(`<div>${svg('red')}</div>${host(svg('blue'))}`, plain)).toBe(true);
});

test('warnings in and after a shadow tree have their places', async () => {
  const page = await loadScene(`${host('\n<p style="colour: red">')}\n<p style="colour: blue">`);
  expect(page.warnings.map(({ line }) => line)).toEqual([2, 3]);
});
