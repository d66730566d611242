import { describe, expect, test } from 'vitest';
import { loadScene, pixelsOf } from '../../reftests/testing.ts';

const GROW = '@keyframes k { from { width: 100px } to { width: 200px } }';

/** The computed values of a property of `#a`, at each of some moments. */
async function valuesAt(css: string, name: string, ...times: (number | 'end')[]): Promise<string[]> {
  const page = await loadScene(`<style>#a { width: 10px } ${css}</style><div id="a"><p id="b"></p></div>`);
  const style = page.getComputedStyle(page.querySelector('#a')!);
  return times.map((time) => (page.seek(time), style.getPropertyValue(name)));
}

describe('timing', () => {
  test.each<[string, (number | 'end')[], number[]]>([
    ['1s', [0, 250, 1000, 'end'], [100, 125, 10, 10]],
    ['1s 1s backwards', [0, 1500, 2000], [100, 150, 10]],
    ['1s -0.5s forwards', [0, 500, 'end'], [150, 200, 200]],
    ['1s 2 alternate both', [250, 1250, 'end'], [125, 175, 100]],
    ['1s 1.5 reverse both', [250, 'end'], [175, 150]],
    ['1s infinite alternate-reverse', [250, 1250, 'end'], [175, 125, 200]],
    ['1s -0.25s paused', [0, 600, 'end'], [125, 125, 125]],
    ['0s infinite forwards', [0], [200]],
    ['1s 0 both', [500], [100]],
  ])('%s', async (timing, times, widths) => {
    expect(await valuesAt(`${GROW} #a { animation: k linear ${timing} }`, 'width', ...times)).toEqual(
      widths.map((px) => `${px}px`),
    );
  });

  test('a step at 0% is not taken while the animation fills on that side', async () => {
    const widths = (direction: string): Promise<string[]> =>
      valuesAt(`${GROW} #a { animation: k 1s 1s steps(4, jump-both) both ${direction} }`, 'width', 0, 'end');
    expect(await widths('normal')).toEqual(['100px', '200px']);
    expect(await widths('reverse')).toEqual(['200px', '100px']);
  });

  test("the default time is 'end', so a page that fades in is not blank", async () => {
    const html =
      '<style>@keyframes k { from { opacity: 0 } }</style><div style="height: 9px; background: #f00; animation: k 1s">';
    expect((await pixelsOf(html, { time: undefined })).at(0, 0)).toEqual([255, 0, 0, 255]);
    expect((await pixelsOf(html, { time: 0 })).at(0, 0)).toEqual([255, 255, 255, 255]);
  });
});

describe('keyframes', () => {
  const run = (keyframes: string, name: string, ...times: number[]): Promise<string[]> =>
    valuesAt(`@keyframes k { ${keyframes} } #a { animation: k 1s linear }`, name, ...times);

  test('a missing end is the underlying value', async () => {
    expect(await run('50% { width: 30px }', 'width', 250, 750)).toEqual(['20px', '20px']);
  });

  test('each has its own easing, and the last at an offset wins', async () => {
    expect(
      await run('0%, 50% { width: 0 } 50% { width: 20px; animation-timing-function: step-end }', 'width', 250, 999),
    ).toEqual(['10px', '20px']);
  });

  test('values that cannot be blended flip halfway', async () => {
    expect(await run('to { position: relative }', 'position', 499, 500)).toEqual(['static', 'relative']);
  });

  test.each([
    ['aspect-ratio', '1', '4', '2 / 1'],
    ['tab-size', '2', '4', '3'],
    ['color', '#000', '#c80000', 'rgb(100, 0, 0)'],
  ])('%s is blended', async (name, from, to, halfway) => {
    expect(await run(`from { ${name}: ${from} } to { ${name}: ${to} }`, name, 500)).toEqual([halfway]);
  });

  test('colours add up', async () => {
    const css =
      '@keyframes k { from, to { color: #0a0a0a } } #a { color: #f00; animation: k 1s; animation-composition: add }';
    expect(await valuesAt(css, 'color', 0)).toEqual(['rgb(255, 10, 10)']);
  });

  test('a logical property and its physical one are the same track', async () => {
    expect(await run('from { width: 20px } to { inline-size: 40px }', 'width', 500)).toEqual(['30px']);
  });

  test('visibility and display hide only at the end', async () => {
    expect(await run('from { visibility: hidden }', 'visibility', 0, 1)).toEqual(['hidden', 'visible']);
    expect(await run('to { display: none }', 'display', 999)).toEqual(['block']);
  });

  test('!important is ignored in a keyframe, and beats it outside', async () => {
    expect(await run('to { width: 30px !important }', 'width', 500)).toEqual(['10px']);
    expect(await valuesAt(`${GROW} #a { animation: k 1s; width: 7px !important }`, 'width', 500)).toEqual(['7px']);
  });

  test('em follows an animated font size', async () => {
    expect(
      await valuesAt(
        '@keyframes k { from { font-size: 10px } to { font-size: 30px } } #a { width: 2em; animation: k 1s linear }',
        'width',
        500,
      ),
    ).toEqual(['40px']);
  });

  test('prefixed rules and properties work', async () => {
    expect(
      await valuesAt('@-webkit-keyframes k { to { width: 30px } } #a { -webkit-animation: k 1s linear }', 'width', 500),
    ).toEqual(['20px']);
  });

  test('custom properties flip, unless they are registered', async () => {
    const css = '@keyframes k { from { --w: 0px } to { --w: 40px } } #a { width: var(--w); animation: k 1s linear }';
    expect(await valuesAt(css, 'width', 250, 750)).toEqual(['0px', '40px']);
    const registered = "@property --w { syntax: '<length>'; inherits: false; initial-value: 0px }";
    expect(await valuesAt(registered + css, 'width', 250, 750)).toEqual(['10px', '30px']);
  });

  test('a wrong selector gets a warning', async () => {
    const page = await loadScene('<style>@keyframes k { 120% { top: 0 } }</style><p style="animation: k 1s">');
    expect(page.warnings).toMatchObject([{ code: 'INVALID_SELECTOR' }]);
  });
});

test.each([
  ['replace', 3],
  ['add', 6],
  ['accumulate', 4],
])('animation-composition: %s', async (composition, scale) => {
  const css = `@keyframes k { from, to { transform: scale(3) } } #a { transform: scale(2); animation: k 1s; animation-composition: ${composition} }`;
  expect(await valuesAt(css, 'transform', 500)).toEqual([`matrix(${scale}, 0, 0, ${scale}, 0, 0)`]);
});

test('animations that build on each other cannot grow a value without bound', async () => {
  const page = await loadScene(
    `<style>@keyframes k { from { transform: translate(5%) } to { transform: rotate(9deg) } }</style>
    <p style="animation: ${Array(60).fill('k 1s').join()}; animation-composition: add">`,
    { time: 500 },
  );
  expect(page.querySelector('p')!.getBoundingClientRect().width).toBeGreaterThan(0);
  expect(page.warnings).toMatchObject([{ message: expect.stringContaining('Too many animations of transform') }]);
});

test('an animation that waits to start already makes a stacking context', async () => {
  const html = (animation: string): string => `<style>@keyframes k { to { opacity: 0 } }</style>
    <div style="background: #f00; animation: ${animation}"><div style="position: relative; z-index: -1; height: 9px; background: #00f">`;
  expect((await pixelsOf(html('k 1s 1s'))).at(0, 0)).toEqual([0, 0, 255, 255]);
  expect((await pixelsOf(html('k 1s'), { time: 2000 })).at(0, 0)).toEqual([255, 0, 0, 255]);
  expect(await valuesAt('@keyframes k { to { opacity: 0 } } #a { animation: k 1s }', 'will-change', 0)).toEqual([
    'auto',
  ]);
});

test('an animation that a change brings starts then, and can be paused and resumed', async () => {
  const page = await loadScene(`<style>${GROW}</style><div>`, { time: 5000 });
  const element = page.querySelector('div')!;
  const widthAt = (time: number): number => (page.seek(time), element.getBoundingClientRect().width);
  element.style.setProperty('animation', 'k 1s linear');
  expect(widthAt(5250)).toBe(125);
  element.style.setProperty('animation-play-state', 'paused');
  expect(widthAt(9000)).toBe(125);
  element.style.setProperty('animation-play-state', 'running');
  expect(widthAt(9250)).toBe(150);
});

test('the timeline tells which two values an element is between', async () => {
  const page = await loadScene(
    '<style>@keyframes k { 50% { transform: scale(2) } }</style><div id="a" style="animation: k 1s linear"></div>',
    { time: 625 },
  );
  expect(page.pipeline.blendsOf({ element: page.querySelector('#a')!.node })).toEqual([
    {
      property: 'transform',
      cause: 'animation',
      name: 'k',
      from: [{ name: 'scale', args: [2] }],
      to: [],
      progress: 0.25,
    },
  ]);
});
