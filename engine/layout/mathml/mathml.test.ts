import { describe, expect, test } from 'vitest';
import {
  block,
  loadScene,
  looksSame,
  pixelsOf,
  rectsOf,
  resolvedValueOf,
  type Box,
} from '../../../reftests/testing.ts';
import { render } from '../../../render/index.ts';

/** At 18px, the dictionary's spaces are whole pixels. */
const math = (content: string, attributes: string = ''): string =>
  `<math style="font-size: 18px" ${attributes}>${content}</math>`;
const space = (id: string, width: number = 20, height: number = 10, depth: number = 0): string =>
  `<mspace id=${id} width=${width}px height=${height}px depth=${depth}px></mspace>`;
/** Unlike a space, it decides the form of the operators beside it. */
const solid = (id: string, ...size: number[]): string => `<mrow><mn></mn>${space(id, ...size)}</mrow>`;
const right = ([x, , width]: Box): number => x + width;
const bottom = ([, y, , height]: Box): number => y + height;
const middle = ([x, , width]: Box): number => x + width / 2;
const centre = ([, y, , height]: Box): number => y + height / 2;
const [A, B, C] = ['a', 'b', 'c'].map((id) => solid(id));

describe('rows', () => {
  test('children share a baseline, in either direction', async () => {
    const content = space('a', 20, 10, 5) + space('b', 30, 25);
    const { a, b } = await rectsOf(math(content));
    expect([b[0] - a[0], bottom(a) - bottom(b)]).toEqual([20, 5]);
    const mirrored = await rectsOf(math(content, 'dir=rtl'));
    expect(mirrored.a[0] - mirrored.b[0]).toBe(30);
  });

  test('a block formula is centred', async () => {
    expect(middle((await rectsOf(math(A, 'display=block'))).a)).toBe(400);
  });

  test.each([
    ['a relation', '<mo id=o>=</mo>', 5, 5],
    ['a sum', '<mo id=o>+</mo>', 4, 4],
    ['a product', '<mo id=o>×</mo>', 3, 3],
    ['a comma', '<mo id=o>,</mo>', 0, 3],
    ['a sign', '<mo id=o form=prefix>+</mo>', 0, 0],
    ['attributes', '<mo id=o lspace=2px rspace=0.5em>+</mo>', 2, 9],
    ['an embellished operator', '<msub id=o><mrow><mo>+</mo></mrow><mn>1</mn></msub>', 4, 4],
  ])('the spaces around %s', async (_, operator, before, after) => {
    const { a, o, b } = await rectsOf(math(A + operator + B));
    expect(o[0] - right(a)).toBeCloseTo(before, 1);
    expect(b[0] - right(o)).toBeCloseTo(after, 1);
  });

  test('an operator that comes first is a prefix', async () => {
    const { o, a } = await rectsOf(math(`<mo id=o>−</mo>${A}`));
    expect(a[0]).toBeCloseTo(right(o), 1);
  });

  test('mpadded sets a size and an offset', async () => {
    const { p, a } = await rectsOf(
      math(`<mpadded id=p width=50px height=30px depth=4px lspace=7px voffset=3px>${A}</mpadded>`),
    );
    expect([p[2], p[3], a[0] - p[0], bottom(p) - bottom(a)]).toEqual([50, 34, 7, 7]);
  });
});

describe('stretching', () => {
  const fenced = (attributes: string): string => math(`<mo id=o ${attributes}>(</mo>${solid('a', 20, 60, 10)}`);

  test('a fence covers its row, evenly about the axis unless told otherwise', async () => {
    const { o, a } = await rectsOf(fenced(''));
    expect(o[1]).toBeCloseTo(a[1], 1);
    expect(o[3]).toBeGreaterThan(100);
    expect((await rectsOf(fenced('symmetric=false'))).o[3]).toBeCloseTo(70, 1);
    expect((await rectsOf(fenced('maxsize=40px'))).o[3]).toBeCloseTo(40, 1);
    expect((await rectsOf(fenced('stretchy=false'))).o[3]).toBeLessThan(20);
  });

  test('minsize enlarges a fence that stands alone, and a script follows its base', async () => {
    expect((await rectsOf(math('<mo id=o minsize=50px>[</mo>'))).o[3]).toBeCloseTo(50, 1);
    const { o } = await rectsOf(math(`${solid('a', 20, 40, 40)}<msup><mo id=o>)</mo><mn>2</mn></msup>`));
    expect(o[3]).toBeGreaterThanOrEqual(80);
  });

  test.each([...'→⏞‾^'])('%s covers the width of its base', async (sign) => {
    expect((await rectsOf(math(`<mover>${solid('a', 90)}<mo id=o>${sign}</mo></mover>`))).o[2]).toBe(90);
  });

  test('a stretched bracket is drawn, in the current colour', async () => {
    const html = math(`<mo id=o mathcolor=blue>[</mo>${solid('a', 20, 60, 60)}`);
    const [{ o }, pixels] = [await rectsOf(html), await pixelsOf(html)];
    expect([1, 2, 3].map((x) => pixels.at(x, Math.round(centre(o))))).toContainEqual([0, 0, 255, 255]);
  });

  test('a sum is larger in display style, and only there has its limits above and below', async () => {
    const sum = `<munderover><mo id=o>∑</mo>${A}${B}</munderover>`;
    const [large, small] = [await rectsOf(math(sum, 'display=block')), await rectsOf(math(sum))];
    expect(large.o[3]).toBeGreaterThan(1.3 * small.o[3]);
    expect(middle(large.a)).toBeCloseTo(middle(large.o), 1);
    expect([large.a[1] > bottom(large.o), bottom(large.b) < large.o[1]]).toEqual([true, true]);
    expect(small.a[0]).toBeCloseTo(right(small.o), 1);
  });
});

describe('schemata', () => {
  test('a fraction has its bar between its centred parts', async () => {
    const html = (attributes: string): string => math(`<mfrac ${attributes}>${solid('a', 40)}${B}</mfrac>`);
    const { a, b } = await rectsOf(html('linethickness=4px'));
    const between = Math.round((bottom(a) + b[1]) / 2);
    expect(middle(a)).toBe(middle(b));
    expect((await pixelsOf(html('linethickness=4px'))).at(5, between)).toEqual([0, 0, 0, 255]);
    expect((await pixelsOf(html('linethickness=0'))).bytes.every((byte) => byte === 255)).toBe(true);
  });

  test('a root covers its base, and has its index before it', async () => {
    const { r, a, b } = await rectsOf(math(`<mroot id=r>${solid('a', 30, 50)}${solid('b', 8, 5)}</mroot>`));
    expect([r[1] < a[1], right(b) < a[0], bottom(b) < centre(r)]).toEqual([true, true, true]);
  });

  test('scripts keep apart, and prescripts end at the base', async () => {
    const scripts = `${solid('b', 20, 30)}${solid('c', 20, 5, 30)}<mprescripts></mprescripts>${solid('d', 5)}${solid('e', 15)}`;
    const { a, b, c, d, e } = await rectsOf(math(`<mmultiscripts>${A}${scripts}</mmultiscripts>`));
    expect([b[0], c[0], right(d)]).toEqual([right(a), right(a), right(e)]);
    expect(bottom(c)).toBeLessThan(b[1]);
    expect(bottom(d)).toBeCloseTo(bottom(b), 1);
  });

  test('a table is centred on the axis, and its cells hold rows and span columns', async () => {
    const table = `<mtable id=t><mtr><mtd>${A}${B}</mtd><mtd></mtd></mtr><mtr><mtd id=w columnspan=2>${C}</mtd></mtr></mtable>`;
    const { t, w, a, b, o } = await rectsOf(math(`<mo id=o>[</mo>${table}`));
    expect([b[0], b[1], w[2]]).toEqual([right(a), a[1], t[2]]);
    expect(centre(o)).toBeCloseTo(centre(t), 1);
  });

  test.each(['<mfrac><mn>1</mn></mfrac>', '<mfenced><mn>1</mn></mfenced>'])(
    '%s is a row, with a warning',
    async (markup) => {
      const page = await loadScene(math(markup));
      await page.render();
      expect(page.warnings.map(({ code }) => code)).toEqual(['UNSUPPORTED_ELEMENT']);
    },
  );

  test('rows nest to the full depth around a stretched operator', async () => {
    const { o } = await rectsOf(
      math(`${'<mrow>'.repeat(500)}<mo id=o>(</mo>${'</mrow>'.repeat(500)}${solid('a', 9, 30, 30)}`),
    );
    expect(o[3]).toBeGreaterThan(59);
  });
});

describe('tokens and style', () => {
  test.each([
    ['a lone letter is italic', '<mi>x</mi>', '<mtext style="font-style: italic">x</mtext>'],
    ['a name is not', '<mi> sin </mi>', '<mtext>sin</mtext>'],
    ['nor is mathvariant=normal', '<mi mathvariant=normal>x</mi>', '<mtext>x</mtext>'],
    ['a bold letter needs no font of its own', '<mi>𝐱</mi>', '<mtext style="font-weight: bold">x</mtext>'],
    ['annotations are hidden', '<semantics><mn>1</mn><annotation>one</annotation></semantics>', '<mn>1</mn>'],
  ])('%s', async (_, markup, plain) => {
    expect(await looksSame(math(markup), math(plain))).toBe(true);
  });

  test('a prime stays beside its letter', async () => {
    const { f, p } = await rectsOf(math('<msup><mi id=f>f</mi><mo id=p>′</mo></msup>'));
    expect(bottom(p)).toBeGreaterThan(f[1] + 3);
  });

  test('a token may hold HTML', async () => {
    expect((await rectsOf(math(`<mtext id=t>${block(30, 20)}</mtext>`))).t.slice(2)).toEqual([30, 20]);
  });

  test.each([
    ['math-depth: 1; font-size: math', '71px'],
    ['math-depth: add(2); font-size: math', '50.41px'],
    ['math-depth: auto-add; font-size: math', '71px'],
    ['math-depth: 1', '100px'],
  ])('%s', async (style, size) => {
    expect(
      await resolvedValueOf(`<div style="font-size: 100px; math-style: compact"><p style="${style}">`, 'font-size'),
    ).toBe(size);
  });

  test('scripts shrink, and scriptlevel and displaystyle say otherwise', async () => {
    const page = await loadScene(
      math(
        '<msup><mn>1</mn><mn id=a>1</mn></msup><mn id=b scriptlevel=+2>1</mn><mfrac displaystyle=true><mn id=c>1</mn><mn>1</mn></mfrac>',
      ),
    );
    const sizes = page
      .querySelectorAll('[id]')
      .map((each) => page.getComputedStyle(each).getPropertyValue('font-size'));
    expect(sizes).toEqual(['12.78px', '9.0738px', '18px']);
  });

  test.each(['<mn id=x>1</mn>', `<mfrac id=x>${A}${B}</mfrac>`])(
    '%s has no size under containment',
    async (content) => {
      const { x } = await rectsOf(`<style>#x { contain: size; padding: 0 }</style>${math(content)}`);
      expect(x.slice(2)).toEqual([0, 0]);
    },
  );

  test('an edit shows', async () => {
    const page = await loadScene(math(`${A}<mo>+</mo>${B}`));
    const x = (): number => page.querySelector('#b').getBoundingClientRect().x;
    const before = x();
    page.querySelector('mo').setAttribute('rspace', '14px');
    expect(x()).toBe(before + 10);
  });

  test('JSX has formulas too', async () => {
    const mn = { type: 'mn', props: { children: '1' } };
    const element = { type: 'math', props: { children: { type: 'mfrac', props: { children: [mn, mn] } } } };
    const markup = '<!doctype html><math><mfrac><mn>1</mn><mn>1</mn></mfrac></math>';
    expect(await render(element, { css: 'body { margin: 0 }' })).toEqual(
      await render(markup, { css: 'body { margin: 0 }' }),
    );
  });
});
