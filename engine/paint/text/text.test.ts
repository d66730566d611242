import { expect, test } from 'vitest';
import { looksSame, pixelsOf, type Pixels } from '../../../reftests/testing.ts';

const RED = [255, 0, 0, 255];
const WHITE = [255, 255, 255, 255];
/** The baseline is at 33px. */
const BIG = 'font: 40px/45px monospace; color: transparent';

function redRows(pixels: Pixels, x: number): number[] {
  return Array.from({ length: 60 }, (_, y) => y).filter((y) => pixels.at(x, y).join() === RED.join());
}

test.each([
  ['underline red', [35, 36, 37, 38]],
  ['underline red 1px; text-underline-offset: 9px', [42]],
  ['underline red 1px double', [34, 36]],
  ['line-through red 2px', [21, 22]],
])('text-decoration: %s covers rows %j', async (value, rows) => {
  expect(redRows(await pixelsOf(`<div style="${BIG}; text-decoration: ${value}">xx</div>`), 10)).toEqual(rows);
});

test('a decoration reaches blocks in an inline box, but not inline blocks', async () => {
  const under = async (display: string): Promise<number[]> =>
    redRows(
      await pixelsOf(`<u style="${BIG}; text-decoration-color: red"><b style="display: ${display}">xx</b></u>`),
      10,
    );
  expect(await under('block')).toHaveLength(4);
  expect(await under('inline-block')).toHaveLength(0);
});

test('an underline skips descenders', async () => {
  const at = async (skip: string): Promise<number[]> =>
    (
      await pixelsOf(`<div style="${BIG}; text-decoration: underline red; text-decoration-skip-ink: ${skip}">x|x</div>`)
    ).at(36, 36);
  expect([await at('auto'), await at('none')]).toEqual([WHITE, RED]);
});

test('a sharp shadow is the text again, moved', async () => {
  const shadow = '<div style="color: transparent; text-shadow: 5px 7px red">Text</div>';
  expect(await looksSame(shadow, '<div style="color: red; margin: 7px 5px">Text</div>')).toBe(true);
});

test('-webkit-text-stroke outlines glyphs, and -webkit-text-fill-color fills them', async () => {
  const pixels = await pixelsOf(
    '<div style="font: 100px/1 monospace; -webkit-text-stroke: 6px red; -webkit-text-fill-color: blue">█</div>',
  );
  expect([pixels.at(60, 50), pixels.at(30, 50)]).toEqual([RED, [0, 0, 255, 255]]);
});

test('small white text is not thickened', async () => {
  const ink = async (color: string, background: string): Promise<number> => {
    const { bytes } = await pixelsOf(`<body style="color: ${color}; background: ${background}">Some small text`);
    return bytes.reduce((sum, byte, index) => (index % 4 === 0 ? sum + Math.abs(byte - bytes[0]!) : sum), 0);
  };
  expect((await ink('white', 'black')) / (await ink('black', 'white'))).toBeLessThan(1.45);
});

test('in vertical text an underline runs just left of the em box', async () => {
  const style =
    'writing-mode: vertical-rl; font: 20px/40px monospace; color: transparent; text-decoration: underline red';
  const pixels = await pixelsOf(`<div style="${style}">xx</div>`);
  expect([6, 7, 8, 9, 10].map((x) => pixels.at(x, 10))).toEqual([WHITE, WHITE, RED, RED, WHITE]);
});
