import { expect, test } from 'vitest';
import { FONTS, inFont, widthOf } from '../../../reftests/testing-fonts.ts';
import { rectsOf } from '../../../reftests/testing.ts';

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
