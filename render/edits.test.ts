import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createElement, createText, appendChild, HTML_NAMESPACE, setAttribute } from '../engine/dom/nodes.ts';
import { attachShadow, isShadowRoot, shadowIncludingElements } from '../engine/dom/shadow.ts';
import { inShadowTree } from '../engine/style/sheets/sheet.ts';
import { rect } from '../engine/geometry/rect.ts';
import { boxesOf } from '../engine/query/boxes.ts';
import { clientRects } from '../engine/query/client-rects.ts';
import { load } from './index.ts';

/** Each way in which a change to one element can reach another. */
const RULES = [
  '.a { color: red; padding: 3px }',
  '.a .b { font-size: 20px }',
  '.b + .c { margin-top: 9px }',
  '.c ~ p span { letter-spacing: 2px }',
  'p:first-child { border: 2px solid }',
  ':nth-child(2n of .a) { margin-left: 7px }',
  'div > :last-of-type b { font-size: 9px }',
  ':not(.b) > :empty { height: 11px; background: blue }',
  'div:has(> .c) { padding-left: 12px }',
  'p:has(+ .a) span { color: green }',
  ':is(.a + *, .c *) > b { margin: 4px }',
  '[data-x=a] span, [title] + * { padding-right: 5px }',
  '#a > * { width: 50% }',
  ':lang(fr) { font-style: italic } :dir(rtl) { text-indent: 3px }',
  'input:checked + *, :disabled { margin: 6px }',
  '.a { counter-increment: n } .b::before { content: counter(n) } .c::after { content: open-quote attr(data-x) }',
  '.c::first-letter { font-size: 30px } .a .b::first-line { color: teal }',
  '.a { --gap: 8px } p { padding-top: var(--gap, 1px); margin: 0.5rem } :root:has(.c.b) { font-size: 12px }',
  '.b { & > span { display: block } }',
  '@scope (.a) to (.c) { p { padding-bottom: 4px } }',
  '.a { container-type: inline-size } @container (width < 200px) { p { font-size: 8px } }',
  'li { margin-left: calc(sibling-index() * 2px) }',
  '.a::part(a) { padding-top: 6px } :last-child::part(bb)::before { content: "p" } .b::part(a):disabled { margin: 2px }',
  '.a { anchor-name: --a } .b { position: absolute; position-anchor: --a; position-area: top; position-try: flip-block }',
  '.a { display: flex; gap: 6px; rule: 2px solid red, 1px dotted } .c { border: solid; border-radius: 9px; corner-shape: scoop }',
  '@function --twice(--x) { result: calc(2 * var(--x)) } .a { --n: 1 } p { padding: if(style(--n): --twice(1em); else: 1px) }',
  '.a { overflow: auto; height: 20px; scroll-snap-type: y mandatory } .b { scroll-snap-align: end }',
  '@keyframes follow { to { padding-left: 30px } } .c, .a::after { animation: follow linear both; animation-timeline: view() }',
  '@keyframes grow { to { padding: 20px; font-size: 24px } } .b.c, .a.b::before { animation: grow 1s linear }',
];
/** Every shadow tree has these, and the page's rules. */
const SHADOW_RULES = `:host(.a) { padding: 2px } :host(.b) p { margin-left: 3px } :host(:first-child) > * { padding-top: 1px }
  :host-context(.c) span { font-size: 11px } ::slotted(.b) { margin-right: 4px } .a ::slotted(:last-child)::after { content: "s" }
  slot.c::slotted(p) { color: teal } :host:has(b) slot { font-size: 19px }`;
// prettier-ignore
const STYLES = [
  '', 'float: left; width: 40px', 'float: right', 'clear: both', 'display: flex', 'display: grid; grid-template-columns: 1fr auto',
  'display: grid; grid-template-columns: subgrid; grid-column: span 2', 'display: table; border-collapse: collapse',
  'display: table-cell; border: 3px solid', 'display: inline', 'display: inline-block', 'display: contents', 'display: none',
  'display: list-item; list-style: decimal inside', 'position: absolute; top: 5px', 'position: relative; left: 3px',
  'position: fixed; right: 0', 'transform: rotate(5deg)', 'margin: 13px', 'margin-top: -30px', 'height: 50%', 'height: 90px',
  'width: 120px', 'overflow: hidden', 'columns: 2', 'font-size: 1.5em', 'color: blue; width: 70px', 'opacity: 0.5',
  'display: ruby', 'display: ruby-text', 'display: block ruby',
  'writing-mode: vertical-rl', 'display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2', 'width: inherit',
];
const TAGS = ['div', 'div', 'p', 'span', 'b', 'ol', 'li', 'q', 'fieldset', 'input', 'slot', 'slot'];
const words = fc.constantFrom('', ' ', 'one', 'two words ', ' a rather longer run of text');
const pair = (name, ...values) => fc.tuple(fc.constant(name), fc.constantFrom(...values));
const classes = pair('class', 'a', 'b', 'c', 'a b', 'b c', undefined);
const attribute = fc.oneof(
  { weight: 5, arbitrary: classes },
  { weight: 4, arbitrary: pair('style', ...STYLES) },
  pair('data-x', 'a', 'bb', undefined),
  pair('id', 'a', undefined),
  fc.oneof(...['slot', 'name', 'part'].map((name) => pair(name, 'a', 'bb', undefined)), pair('exportparts', 'a: bb')),
  fc.oneof(pair('title', '', undefined), pair('lang', 'fr', 'de'), pair('dir', 'rtl', 'auto'), pair('start', '7')),
  fc.oneof(pair('disabled', '', undefined), pair('type', 'checkbox'), pair('checked', '', undefined)),
);
const { node } = fc.letrec((tie) => ({
  node: fc.oneof({ maxDepth: 4, depthSize: 'large' }, words, tie('element'), tie('element'), tie('element')),
  element: fc.tuple(
    fc.constantFrom(...TAGS),
    fc.array(attribute, { maxLength: 3 }),
    fc.array(tie('node'), { maxLength: 4 }),
    fc.option(fc.array(tie('node'), { maxLength: 3 }), { freq: 2 }),
  ),
}));
const edit = fc.oneof(
  { weight: 3, arbitrary: fc.record({ at: fc.nat(), attribute }) },
  fc.record({ at: fc.nat(), text: words }),
  fc.record({ at: fc.nat(), index: fc.nat(), added: node }),
  fc.record({ at: fc.nat(), index: fc.nat(), moved: fc.nat() }),
  fc.record({ at: fc.nat(), removed: fc.nat() }),
  fc.record({ at: fc.nat(), attaches: fc.constant(true) }),
);

function build(plan) {
  if (typeof plan === 'string') return createText(plan);
  const element = createElement(HTML_NAMESPACE, plan[0], new Map(plan[1].filter(([, value]) => value !== undefined)));
  element.children = plan[2].map(build);
  for (const child of element.children) child.parent = element;
  const root = plan[3] && plan[0] === 'div' && attachShadow(element);
  if (root) for (const child of plan[3]) appendChild(root, build(child));
  return element;
}

function planOf(each) {
  if (each.kind === 'text') return each.data;
  return [each.name, [...each.attributes], each.children.map(planOf), each.shadowRoot?.children.map(planOf)];
}

/** Shadow roots get their sheets from outside, as adopted ones do. That restyles all, so those that come later get none. */
function adoptSheets(pipeline, isFirst) {
  const [own, shadow] = pipeline.sheets;
  const hosts = shadowIncludingElements(pipeline.document.root).filter((each) => each.shadowRoot);
  if (isFirst) for (const host of hosts) setAttribute(host, 'styled', '');
  const roots = hosts.filter((host) => host.attributes.has('styled')).map((host) => host.shadowRoot);
  pipeline.setSheets([own, shadow, ...roots.flatMap((root) => [own, shadow].map((each) => inShadowTree(each, root)))]);
}

async function open(rules, body, time, isFirst = false) {
  const markup = `<!doctype html><style>${rules.join('\n')}</style><style>${SHADOW_RULES}</style>`;
  const { pipeline } = await load(markup, { width: 300, height: 300, systemFonts: false, time });
  const { root } = pipeline.document;
  pipeline.edit({ type: 'childList', target: root, children: [root.children[0], build(body)] });
  adoptSheets(pipeline, isFirst);
  return pipeline;
}

function apply(step, pipeline) {
  const elements = shadowIncludingElements(pipeline.document.root.children.at(-1));
  const pick = (list, index) => list[index % list.length];
  const target = pick(elements, step.at);
  const setChildren = (children) => pipeline.edit({ type: 'childList', target, children });
  if (step.attribute) {
    const [name, value] = step.attribute;
    pipeline.edit({ type: 'attributes', target: isShadowRoot(target) ? target.parent : target, name, value });
  } else if (step.attaches) {
    if (target.name === 'div') pipeline.edit({ type: 'shadowRoot', target });
  } else if ('text' in step) {
    const text = target.children.find(({ kind }) => kind === 'text');
    if (text) pipeline.edit({ type: 'characterData', target: text, data: step.text });
  } else if ('removed' in step) {
    setChildren(target.children.filter((child) => child !== pick(target.children, step.removed)));
  } else {
    const child = 'added' in step ? build(step.added) : pick(elements, step.moved);
    const others = target.children.filter((other) => other !== child);
    if (child.kind === 'element' && (isShadowRoot(child) || shadowIncludingElements(child).includes(target))) return;
    setChildren(others.toSpliced(step.index % (others.length + 1), 0, child));
  }
}

function observe(pipeline) {
  const elements = shadowIncludingElements(pipeline.document.root);
  const plain = (key, value) => {
    if (key === 'element') return elements.indexOf(value);
    return key === 'face' ? value.size : value;
  };
  return {
    rectangles: elements.map((element) => clientRects(element, pipeline.scene)),
    items: pipeline.displayList(rect(0, 0, 300, 300)).map((item) => JSON.stringify(item, plain)),
  };
}

test('random edits give the rectangles and the display list of a fresh load', async () => {
  const batches = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(
      fc.subarray(RULES, { maxLength: 6 }),
      fc.array(node, { minLength: 2, maxLength: 5 }),
      batches,
      fc.constantFrom(0, 'end'),
      async (rules, nodes, steps, time) => {
        const pipeline = await open(rules, ['body', [], nodes], time, true);
        observe(pipeline);
        for (const batch of steps) {
          for (const step of batch) apply(step, pipeline);
          const fresh = await open(rules, planOf(pipeline.document.root.children.at(-1)), time);
          const expected = observe(fresh);
          // The first question after an edit is answered from a part of the scene.
          const elements = shadowIncludingElements(pipeline.document.root);
          const index = (7 * JSON.stringify(batch).length) % elements.length;
          expect(clientRects(elements[index], pipeline.sceneAround(elements[index]))).toEqual(
            expected.rectangles[index],
          );
          expect(observe(pipeline)).toEqual(expected);
        }
      },
    ),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) },
  );
});

test('the first rectangle that is asked for follows scroll snapping', async () => {
  const html = `<div style="height: 50px; overflow: auto; scroll-snap-type: y mandatory">
    <div id="a" style="height: 80px"></div><div style="height: 80px; scroll-snap-align: start"></div></div>`;
  expect((await load(html)).querySelector('#a').getBoundingClientRect().y).toBe(8 - 80);
});

describe('what a change cannot reach is kept', () => {
  const MARKUP = '<div id="a" class="x"><p id="inner">one</p></div><ol><li id="b">two</li></ol>';
  const fragmentOf = (page, selector) => {
    const element = page.querySelector(selector);
    return boxesOf(element.node, element.scene)[0].fragment;
  };

  test.each([
    ['a style', (a) => a.style.setProperty('margin-top', '40px')],
    ['a class', (a) => a.setAttribute('class', 'y')],
    ['an attribute', (a) => a.setAttribute('data-n', '1')],
  ])('after an edit of %s', async (_, change) => {
    const page = await load(`<!doctype html><style>.x, .y { color: #123 } .z + * { color: red }</style>${MARKUP}`);
    const before = ['#a', '#inner', '#b'].map((selector) => fragmentOf(page, selector));
    change(page.querySelector('#a'));
    const after = ['#a', '#inner', '#b'].map((selector) => fragmentOf(page, selector));
    expect(after.map((fragment, index) => fragment === before[index])).toEqual([false, true, true]);
  });

  test('a kept list item takes its new number', async () => {
    const page = await load('<ol><li id="a">one<li>two</ol>');
    page.querySelector('#a').getBoundingClientRect();
    page.querySelector('#a').setAttribute('value', '7');
    const texts = page.pipeline.displayList(rect(0, 0, 99, 99)).flatMap(({ drawing }) => drawing.run?.text ?? []);
    expect(texts.join('')).toMatch(/^7\. ?one8\. ?two$/);
  });

  test.each([
    ['a transform', 'to { transform: rotate(50deg); opacity: 0 }', '<div id="m">text</div>'],
    ['a size', 'to { height: 90px; font-size: 30px }', '<div id="m"><b>text</b></div>'],
    ['a pseudo-element', 'to { scale: 2 }', '<div id="n"></div>'],
    ['an inline box around a block', 'to { opacity: 0 }', '<span id="m">a<div>b</div></span>'],
    [
      'a containing block',
      'to { rotate: 9deg }',
      '<div id="m" style="margin: 50px"><p style="position: fixed; left: 0">text</div>',
    ],
    ['an SVG shape', 'to { scale: 2 }', '<svg><rect id="m" width="40" height="20"/></svg>'],
    [
      'an SVG viewport',
      '',
      '<svg width="20" style="background: red"><animate attributeName="viewBox" from="0 0 9 9" to="0 0 9 40" dur="1s"/><circle r="9"/></svg>',
    ],
  ])('while %s is animated', async (_, keyframes, markup) => {
    const css = `@keyframes k { ${keyframes} } #m, #n::before { content: "x"; background: red; animation: k 1s linear }`;
    const html = `<!doctype html><style>${css}</style>${markup}${MARKUP}`;
    const page = await load(html, { width: 200, height: 300, time: 0 });
    const still = fragmentOf(page, '#b');
    for (const time of [200, 600, 2000]) {
      page.seek(time);
      const fresh = await load(html, { width: 200, height: 300, time });
      expect((await page.render({ format: 'raw' })).equals(await fresh.render({ format: 'raw' }))).toBe(true);
      expect(fragmentOf(page, '#b')).toBe(still);
    }
  });
});
