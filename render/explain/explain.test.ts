import fc from 'fast-check';
import { load } from 'skewbox';
import { describe, expect, test } from 'vitest';
import { multiply } from '../../engine/geometry/matrix.ts';
import { boundsOfPoints } from '../../engine/geometry/rect.ts';
import { loadScene } from '../../reftests/testing.ts';

const SIZE = 'width: 100px; height: 50px';
const near = (numbers) => numbers.map((value) => expect.closeTo(value, 5));
const affine = (m) => [m[0], m[1], m[4], m[5], m[12], m[13]];

/** The explanation, with the first box of `#a`. */
async function explain(html, options) {
  const explanation = await (await loadScene(html, options)).explain({ selector: '#a' });
  const box = explanation.boxes[explanation.selected[0]];
  const about = (topic) => box.reasons.filter((reason) => reason.topic === topic);
  return { ...explanation, box, about, labelOf: (id) => explanation.boxes[id].label };
}

describe('transforms', () => {
  test('gives the reference box, origin, each matrix, their product and the CTM', async () => {
    const { box } = await explain(`<div id=a style="${SIZE}; margin: 10px; transform: translate(50%) scale(2)">`);
    const { referenceBox, origin, functions, product, matrix, steps } = box.transform;
    expect([referenceBox, origin]).toEqual([
      { x: 0, y: 0, width: 100, height: 50 },
      { x: 50, y: 25, z: 0 },
    ]);
    expect(functions.map((fn) => [fn.text, affine(fn.matrix)])).toEqual([
      ['translate(50%)', [1, 0, 0, 1, 50, 0]],
      ['scale(2)', [2, 0, 0, 2, 0, 0]],
    ]);
    expect([product, matrix, box.ctm].map(affine)).toEqual([
      [2, 0, 0, 2, 50, 0],
      [2, 0, 0, 2, 0, -25],
      [2, 0, 0, 2, 10, -15],
    ]);
    expect(steps.map(({ step }) => step)).toEqual([1, 2, 3, 3, 4]);
  });

  test('the steps end on the CTM, and the polygon is what getBoundingClientRect() bounds', async () => {
    const fn = fc.constantFrom(
      'rotate(33deg)',
      'translate(10.5px, 20%)',
      'scale(2, -0.5)',
      'skewX(20deg)',
      'rotateY(25deg)',
    );
    const list = fc.array(fn, { minLength: 1, maxLength: 3 }).map((functions) => functions.join(' '));
    const depth = fc.constantFrom('', 'perspective: 900px', 'transform-style: preserve-3d');
    const property = fc.asyncProperty(list, list, depth, async (outer, inner, extra) => {
      const page = await loadScene(`<div style="${SIZE}; padding: 3.3px; transform: ${outer}; ${extra}">
        <div id=a style="${SIZE}; transform: ${inner}; transform-origin: 10% 7px">`);
      const { boxes, selected } = await page.explain({ selector: '#a' });
      const { transform, ctm, polygon } = boxes[selected[0]];
      const { x, y, width, height } = page.querySelector('#a').getBoundingClientRect();
      expect(transform.steps.map(({ factor }) => factor).reduce(multiply)).toEqual(near(transform.matrix));
      expect(transform.steps.at(-1).ctm).toEqual(near(ctm));
      expect(Object.values(boundsOfPoints(polygon))).toEqual(near([x, y, width, height]));
    });
    await fc.assert(property, { seed: 8, numRuns: 40 });
  });

  test('an SVG element is explained in its user space', async () => {
    const { box } = await explain(`<svg width=200 height=200 viewBox="0 0 100 100"><g transform="translate(10)">
      <rect id=a x=5 width=20 height=10 transform="scale(2)" style="transform-box: fill-box"/>`);
    expect(box).toMatchObject({
      kind: 'svg',
      transform: { referenceBox: { x: 5, width: 20 }, origin: { x: 5, y: 0 } },
    });
    expect(affine(box.ctm)).toEqual([4, 0, 0, 4, 10, 0]);
    expect(box.cascade[0].declarations).toMatchObject([{ value: 'scale(2)', origin: 'attribute', outcome: 'won' }]);
  });

  test('boxes in a <foreignObject> join both trees', async () => {
    const { box, stacking } = await explain(
      `<svg><foreignObject x=10 width=99 height=99><div id=a style="scale: 1; ${SIZE}">`,
    );
    const flatten = (layer) => [layer.box, ...layer.layers.flatMap(flatten)];
    expect([box.polygon[0], flatten(stacking).at(-1)]).toEqual([{ x: 10, y: 0 }, box.id]);
  });

  test.each(['<div id=a style="STYLE">', '<svg><rect id=a width=9 height=9 style="STYLE">'])(
    'a motion path is one of the functions of %s',
    async (html) => {
      const style = `${SIZE}; offset: path('M0 0L30 40') 50%; scale: 2; transform: skewX(9deg)`;
      const { box, about } = await explain(html.replace('STYLE', style));
      const { functions, steps, matrix } = box.transform;
      expect(functions.map(({ text }) => text)).toEqual(['scale(2)', 'offset-path', 'skewX(9deg)']);
      expect(steps.map(({ factor }) => factor).reduce(multiply)).toEqual(near(matrix));
      expect(about('placement')[0].text).toContain('moved 50% along');
    },
  );

  test.each([
    ['spec', 400],
    ['browser', 100],
  ])('under compat %s, the overflow is %i px wide', async (compat, width) => {
    const { box } = await explain(`<div id=a style="${SIZE}; translate: 300px">`, { compat });
    expect(box.transform.overflow.width).toBe(width);
  });
});

describe('reasons', () => {
  test.each([
    ['rotate: 5deg', 'has rotate: 5deg', 'Transforms 2 §5'],
    ['opacity: 0.5', 'has opacity: 0.5', 'Color'],
    ['position: relative; z-index: 2', 'has position: relative and z-index: 2', 'CSS 2'],
    ['position: relative', 'is no stacking context', 'CSS 2'],
    ['will-change: transform', 'has will-change: transform', 'Will Change'],
    ['clip-path: circle()', 'has clip-path: circle(', 'Masking'],
    ['content-visibility: auto', 'has content-visibility: auto', 'Containment'],
    ['isolation: isolate', 'has isolation: isolate', 'Compositing'],
    ['animation: fade 1s', 'has an animation of opacity', 'Web Animations'],
    ['animation: fade 1s; will-change: color', 'has an animation of opacity', 'Web Animations'],
    ['offset-path: ray(9deg)', 'has offset-path: ray(9deg)', 'Motion Path'],
    ['-webkit-box-reflect: below', 'has -webkit-box-reflect: below', 'CSS 2'],
  ])('stacking under %s', async (style, text, section) => {
    const { about } = await explain(`<style>@keyframes fade { to { opacity: 0 } }</style><div id=a style="${style}">`);
    expect(about('stacking')[0]).toMatchObject({
      text: expect.stringContaining(text),
      section: expect.stringContaining(section),
    });
  });

  test.each([
    ['', 'transform: scale(2)', 'CSS Transforms 1 §3', '20190214/#transform-rendering'],
    ['', 'contain: paint', 'CSS Containment 2 §3', 'css-contain-2/#containment-types'],
    ['', 'contain: size; content-visibility: auto', 'CSS Containment 2 §4', 'css-contain-2/#content-visibility'],
    ['', 'mix-blend-mode: screen', 'Compositing and Blending 1 §3.4.1', '#mix-blend-mode'],
    ['', 'isolation: isolate', 'Compositing and Blending 1 §3.4.2', '#isolation'],
    ['', 'transform-style: preserve-3d', 'CSS Transforms 2 §4.1.2', '#3d-rendering-contexts'],
    ['', 'transform-style: preserve-3d; opacity: 0.5', 'CSS Transforms 2 §7.1', '#grouping-property-values'],
    ['display: flex', 'z-index: 1', 'CSS Flexbox 1 §4.3', 'css-flexbox-1/#painting'],
    ['display: grid', 'z-index: 1', 'CSS Grid 1 §6.5', 'css-grid-1/#z-order'],
    ['backdrop-filter: blur(1px)', 'position: fixed', 'Filter Effects 2 §2.1', '#backdrop-filter-operation'],
  ])('inside %j, %s cites and links %s', async (outer, style, section, anchor) => {
    const { box } = await explain(`<div style="${outer}"><div id=a style="${style}">a`);
    expect(box.reasons).toContainEqual(expect.objectContaining({ section, url: expect.stringContaining(anchor) }));
  });

  test.each([
    [
      'transform: scale(1)',
      'fixed',
      'div#b',
      'transform: scale(1), which captures fixed descendants. It is set by the style attribute at line 1',
    ],
    ['position: relative', 'fixed', 'viewport', 'no ancestor captures it'],
    ['position: relative', 'absolute', 'div#b', 'the nearest ancestor that is positioned'],
    ['position: relative; display: inline', 'absolute', 'div#b', 'the nearest ancestor that is positioned'],
    ['display: inline', 'static', 'body', 'the nearest block'],
  ])('under %s, a box that is %s is contained by %s', async (style, position, label, text) => {
    const { box, about, labelOf } = await explain(
      `<div id=b style="${style}">x<b id=a style="position: ${position}">y`,
    );
    expect([labelOf(box.containingBlock.box), about('containing-block')[0].text]).toEqual([
      label,
      expect.stringContaining(text),
    ]);
  });

  test.each([
    ['<span id=a style="rotate: 5deg">x', 'inline box is not transformable'],
    ['<table><col id=a style="rotate: 5deg"><tr><td>x', 'table columns'],
    ['<p id=a style="rotate: 5deg; display: contents">x', 'it has no box'],
    ['<p id=a style="transform-origin: 0 0">x', 'it has no transform'],
    ['<p id=a style="z-index: 3">x', 'neither positioned'],
    ['<p id=a style="transform-style: preserve-3d; overflow: hidden">x', 'needs a flat picture'],
  ])('no effect: %s', async (html, text) => {
    expect((await explain(html)).about('no-effect')).toMatchObject([{ text: expect.stringContaining(text) }]);
  });

  test.each([
    ['<p id=a style="scale: 0 1">x', 'CTM is not invertible'],
    ['<div style="scale: 0"><p id=a>x', 'its ancestor div'],
    ['<svg><g transform="scale(0)"><text id=a y=20>x', 'its ancestor g'],
    ['<p id=a style="rotate: y 180deg; backface-visibility: hidden">x', 'turns its back'],
    ['<p id=a style="visibility: hidden">x', 'visibility: hidden'],
    ['<div hidden><p id=a>x', 'ancestor div has display: none'],
    ['<div style="content-visibility: hidden"><p id=a>x', 'ancestor div has content-visibility: hidden'],
    ['<details><summary></summary><p id=a>x', 'ancestor details is closed'],
    ['<canvas><p id=a>x', 'ancestor canvas is replaced'],
    ['<div><template shadowrootmode=open></template><p><b id=a>x', 'div has a shadow tree with no slot for p'],
  ])('not painted: %s', async (html, text) => {
    const { box, about, paint } = await explain(html);
    expect([box.isPainted, about('not-painted')[0].text]).toEqual([false, expect.stringContaining(text)]);
    expect(paint.filter((item) => item.text === 'x')).toEqual([]);
  });

  test('a positioned inline box contains what is in a block inside it', async () => {
    const { box, labelOf } = await explain(
      '<span style="position: relative">x<div><b id=a style="position: absolute">y</b></div></span>',
    );
    expect(labelOf(box.containingBlock.box)).toBe('span');
  });

  test("a gradient's transform is named, and not said to have no effect", async () => {
    const { about } = await explain('<svg><linearGradient id=a gradientTransform="rotate(9)" />');
    expect([about('no-effect'), about('cascade')[0].text]).toEqual([[], expect.stringContaining('rotate(9) is set')]);
  });

  test('nothing is said of what only the user agent declares', async () => {
    expect((await explain('<svg><rect id=a width=9 height=9>')).box.reasons).toEqual([]);
  });

  test('a child with a plane of its own shows, though its parent hides its back', async () => {
    const { box, paint } =
      await explain(`<div style="transform-style: preserve-3d; rotate: y 180deg; backface-visibility: hidden">
      <p id=a style="rotate: y 180deg">x`);
    expect([box.isPainted, paint.length]).toEqual([true, 1]);
  });

  test('says which rule set a value, at which line, and which lost or were invalid', async () => {
    const { box, about } = await explain(`<style>
      p { transform: scale(2) !important }
      #a { transform: rotate(5deg) }
      .b { transform: rotate(45) }
      </style><p id=a class=b style="transform: none">`);
    expect(box.cascade[0].declarations.map(({ outcome, selector, line }) => [outcome, selector, line])).toEqual([
      ['won', 'p', 2],
      ['lost', undefined, 5],
      ['lost', '#a', 3],
      ['invalid', '.b', 4],
    ]);
    expect(about('cascade')[0].text).toContain('transform: scale(2) !important is set by p at line 2.');
  });

  test('revert-layer passes over the rest of its layer', async () => {
    const { box } = await explain(
      '<style>@layer { p { top: 1px } } p { top: 2px } #a { top: revert-layer }</style><p id=a>',
    );
    expect(box.cascade[0].declarations.map(({ outcome }) => outcome)).toEqual(['reverted', 'lost', 'won']);
  });

  test('revert leaves the value to the user agent', async () => {
    const { box } = await explain('<style>p { display: flex } #a { display: revert }</style><p id=a>');
    expect(box.cascade[0].declarations.map(({ outcome }) => outcome)).toEqual(['reverted', 'lost', 'won']);
  });
});

describe('anchor positioning', () => {
  const anchored = (style) =>
    explain(`<div id=block style="position: relative; margin: 10px; border: 5px solid; width: 300px; height: 200px">
      <div id=b style="anchor-name: --b; margin-left: 100px; ${SIZE}"></div>
      <div id=a style="position: absolute; position-anchor: --b; width: 20px; height: 20px; ${style}">`);

  test('names the anchor and the fallback, and shows the area as the containing block', async () => {
    const { box, about, labelOf } = await anchored('position-area: top right; position-try: flip-block; scale: 2');
    const [anchor, fallback] = about('placement');
    expect([labelOf(anchor.box), fallback.text]).toEqual(['div#b', expect.stringContaining('fallback flip-block')]);
    expect(boundsOfPoints(box.containingBlock.polygon)).toEqual({ x: 215, y: 65, width: 100, height: 150 });
  });

  test('says when there is no such anchor, and when that hides the box', async () => {
    const { box, about } = await anchored('position-anchor: --c; top: anchor(top); position-visibility: anchors-valid');
    expect([box.isPainted, about('not-painted')[0].text, about('placement')[0].text]).toEqual([
      false,
      expect.stringContaining('position-visibility'),
      expect.stringContaining('no box named --c'),
    ]);
  });
});

test('a frame says that its boxes are left out', async () => {
  expect((await explain('<iframe id=a srcdoc=x></iframe>')).about('content')).toHaveLength(1);
});

describe('animations', () => {
  const between = (from, to) =>
    explain(
      `<style>@keyframes k { from { transform: ${from} } to { transform: ${to} } }</style>
      <div id=a style="${SIZE}; animation: k 1s linear">`,
      { time: 500 },
    );

  test('shows what is blended pairwise and what as a matrix, with the decomposed values', async () => {
    const { box, duration } = await between('translateX(0) scale(1)', 'translateY(10px) rotate(90deg)');
    const [{ steps, progress }] = box.blends;
    expect([duration, progress, steps.map(({ kind }) => kind)]).toEqual([1000, 0.5, ['pairwise', 'matrix']]);
    expect(steps[1].decomposed).toContainEqual({ name: 'angle', from: [0], to: [90], result: [45] });
  });

  test('says when a value flips because a matrix is not invertible', async () => {
    expect((await between('scale(0)', 'rotate(9deg)')).box.blends[0].isDiscrete).toBe(true);
  });

  test.each([
    [2000, 'animation-timeline: scroll().'],
    [20, 'is outside its range.'],
  ])('an animation that follows the scrolling of %i px says so', async (height, ending) => {
    const { about } = await explain(`<style>@keyframes k { to { scale: 2 } }</style>
      <div id=a style="height: ${height}px; animation: k both; animation-timeline: scroll()">`);
    expect(about('animation')[0].text.slice(-ending.length)).toBe(ending);
  });

  test('the cascade says that an animation lies over what won', async () => {
    const { about } = await explain(
      '<style>@keyframes k { to { scale: 2 } }</style><div id=a style="scale: 3; animation: k 1s both">',
    );
    expect(about('cascade')[0].text).toContain('An animation lies over that.');
  });

  test('SMIL animations are explained too', async () => {
    const { box } = await explain(
      `<svg><rect id=a width=9 height=9>
      <animateTransform attributeName=transform type=rotate from=0 to=90 dur=1s /><animate attributeName=opacity to=0 dur=1s />`,
      { time: 500 },
    );
    expect(box.blends).toMatchObject([
      { cause: 'smil', steps: [{ kind: 'pairwise' }] },
      { from: '1', to: '0' },
    ]);
  });
});

test('lists stacking contexts and items in paint order', async () => {
  const { stacking, paint, labelOf } =
    await explain(`<style>p { position: relative } #a::after { content: 'z'; display: block }</style>
    <p id=a style="z-index: 1">x<p id=b style="opacity: 0.5; background: red">y<p id=c style="z-index: -1">w`);
  expect(stacking.layers[0].layers.map(({ box }) => labelOf(box))).toEqual(['p#c', 'p#b', 'p#a']);
  expect(paint.map(({ box, step, groups }) => [labelOf(box), step, ...groups])).toEqual([
    ['p#c', 'text'],
    ['p#b', 'background', 'opacity 0.5'],
    ['p#b', 'text', 'opacity 0.5'],
    ['p#a', 'text'],
    ['p#a::after', 'text'],
  ]);
});

test('is versioned data that survives JSON', async () => {
  const explanation = await (
    await load('<p style="transform: rotate(10deg); transform-origin: 1px 1px 1px">x')
  ).explain();
  const stored = JSON.stringify(explanation);
  expect([JSON.parse(stored).version, stored.includes('null')]).toEqual([1, false]);
});

test.each([
  [{ selector: '#missing' }, {}, 'ELEMENT_NOT_FOUND'],
  [{ selector: 'p >' }, {}, 'INVALID_SELECTOR'],
  [{ selecter: 'p' }, {}, 'INVALID_OPTION'],
  [{}, { limits: { nodes: 20 } }, 'LIMIT_EXCEEDED'],
])('refuses %j under %j', async (options, loadOptions, code) => {
  await expect((await load('<p><p><p><p>', loadOptions)).explain(options)).rejects.toMatchObject({ code });
});
