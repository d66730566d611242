import { expect, test } from 'vitest';
import { FONTS, inFont, widthOf } from '../../../reftests/testing-fonts.ts';
import { loadScene, rectsOf } from '../../../reftests/testing.ts';

const JAPANESE = inFont(FONTS.japanese);
const ruby = (base: string, note: string): string =>
  `<ruby><span id="base">${base}</span><rp>(</rp><rt><span id="note">${note}</span></rt></ruby>`;
const line = (html: string, style: string): ReturnType<typeof rectsOf> =>
  rectsOf(`<div id="line" style="font: 100px/2 serif; ${style}">${html}<span id="next">の</span></div>`, JAPANESE);

// The font's content area starts 28px before the em box at this size, and 14px at half of it.
test.each([
  ['over', -50 + 28 - 14],
  ['under', 100 + 28 - 14],
])('an annotation %s its base touches the em box, and lies in the leading', async (position, offset) => {
  const rects = await line(ruby('山', 'やま'), `ruby-position: ${position}; padding: 10px`);
  expect(Math.abs(rects['note']![1] - rects['base']![1] - offset)).toBeLessThanOrEqual(1);
  expect([rects['line']![3], rects['base']![1]]).toEqual([220, rects['next']![1]]);
});

test.each([
  ['space-around', 25, 150],
  ['space-between', 0, 200],
  ['center', 50, 100],
  ['start', 0, 100],
])('ruby-align: %s places a short annotation', async (align, x, width) => {
  const { note } = await line(ruby('山川', 'やま'), `ruby-align: ${align}`);
  expect([note![0], note![2]]).toEqual([x, width]);
});

test('a long annotation overhangs the text beside it, but not the start of the line', async () => {
  const long = ruby('承', '一二三四五');
  expect(await widthOf(`を${long}り`, '', JAPANESE)).toBe(400);
  expect(await widthOf(`${long}り`, '', JAPANESE)).toBe(325);
  expect(await widthOf(`を${long}り`, 'ruby-overhang: none', JAPANESE)).toBe(450);
});

test.each([ruby('山', 'やま'), '<span style="text-emphasis: dot">山</span>'])(
  'a low line moves to make room for %s, unless a margin has it',
  async (html) => {
    const heightWith = async (style: string): Promise<number> => (await line(html, style))['line']![3];
    expect(await heightWith('line-height: 1')).toBeGreaterThan(140);
    expect(await heightWith('line-height: 1; margin-top: 60px')).toBe(100);
  },
);

test('no line starts with the full stop after ruby', async () => {
  const { base, next } = await line(`の${ruby('山', 'やま')}。`, 'width: 210px; text-spacing-trim: space-all');
  expect([base![0], next![0]]).toEqual([0, 0]);
});

test('any element is ruby by its display, and an annotation needs no container', async () => {
  const note = '<i style="display: ruby-text; font: 50px/normal serif"><span id="note">やま</span></i>';
  const expected = await line(ruby('山', 'やま'), '');
  expect(await line(`<span style="display: ruby"><span id="base">山</span>${note}</span>`, '')).toEqual(expected);
  const alone = await line(note, '');
  expect(alone['note']![1]).toBeLessThan(alone['next']![1] - 30);
});

test('a block in ruby becomes an inline block, and an annotation is not contained', async () => {
  const html = '<ruby>山<div id="block">川</div><rt id="note" style="contain: strict">やまかわ</rt></ruby>';
  const { block, note } = await line(html, '');
  expect([block![0], block![2], note![2]]).toEqual([100, 100, 200]);
});

test('the box of a short annotation is as wide as its base', async () => {
  const { note } = await line('<ruby>山川<rt id="note">や</rt></ruby>', '');
  expect([note![0], note![2]]).toEqual([0, 200]);
});

/** The left edge and the width of each part of the base and of the annotation. */
async function partsOf(html: string, style: string): Promise<number[][][]> {
  const page = await loadScene(`<div style="font: 100px/2 serif; ruby-align: start; ${style}">${html}</div>`, JAPANESE);
  return ['#base', '#note'].map((id) =>
    [...page.querySelector(id)!.getClientRects()].map(({ x, width }) => [x, width]),
  );
}

test('a long base breaks across lines, each with its share of the annotation', async () => {
  expect(await partsOf(`のの${ruby('山'.repeat(8), 'や'.repeat(16))}`, 'width: 400px')).toEqual([
    [
      [200, 200],
      [0, 400],
      [0, 200],
    ],
    [
      [200, 200],
      [0, 400],
      [0, 200],
    ],
  ]);
});

test.each([
  ['is short', ruby('山川山川', 'やまかわやまかわ'), 'width: 400px'],
  ['is short, in a box that is too narrow', ruby('山川山川', 'やまかわやまかわ'), 'width: min-content'],
  ['has no room for a first part', ruby('山川山川', 'やまかわやまかわや'), 'width: 450px; text-indent: 200px'],
])('a base stays whole if it %s', async (_, html, style) => {
  const [base] = await partsOf(`のの${html}`, style);
  expect(base).toEqual([[0, 400]]);
});

test('no text is lost where ruby breaks among split words and after a first line', async () => {
  const html = `<style>div::first-line { color: red }</style>のの${ruby('山'.repeat(9), 'や')}${'w'.repeat(20)}`;
  const { next } = await line(html, 'width: 400px; overflow-wrap: anywhere');
  expect(next![1]).toBeGreaterThan(6 * 200);
});

test.each(['one <rt>1</rt>two<rt>2</rt>', 'one<rt>1</rt> two<rt>2</rt>', 'one <rt>1</rt> <b></b>two<rt>2</rt>'])(
  'the space between the bases of %s stays',
  async (html) => {
    expect(await widthOf(`<ruby>${html}</ruby>`)).toBeCloseTo(await widthOf('one two'), 0);
  },
);

test('a float that does not fit beside a line with ruby goes below it', async () => {
  const { a, b } = await rectsOf(
    '<div id=a style="width: 50px"><ruby>a<rt>b</rt></ruby><i id=b style="float: left; width: 50px; height: 9px"></i></div>',
  );
  expect(b).toEqual([0, a[3], 50, 9]);
});
