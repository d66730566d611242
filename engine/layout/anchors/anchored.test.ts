import { expect, test } from 'vitest';
import { loadScene, pixelsOf, rectsOf } from '../../../reftests/testing.ts';

/** A box of 20 by 10, beside an anchor of 40 by 30 that stands at 100, 50 in a block of 300 by 200. */
const scene = (style: string, anchor: string = '', rules: string = ''): string => `<style>${rules}
  #a { position: absolute; position-anchor: --x; width: 20px; height: 10px; background: red; ${style} }</style>
  <div style="position: relative; width: 300px; height: 200px">
  <div style="anchor-name: --x; position: absolute; left: 100px; top: 50px; width: 40px; height: 30px; ${anchor}"></div>
  <div id="a"></div></div>`;

test.for([
  ['left: anchor(right); top: calc(anchor(--x 50%) + 5px)', [140, 70, 20, 10]],
  ['right: anchor(outside); bottom: anchor(end)', [80, 70, 20, 10]],
  ['width: calc(2 * anchor-size()); height: anchor-size(inline); margin-left: anchor-size(height)', [30, 0, 80, 40]],
  ['left: anchor(--none left, 7px); top: anchor(left); bottom: 0', [7, 190, 20, 10]],
  ['top: anchor(bottom); justify-self: anchor-center', [110, 80, 20, 10]],
  ['position-area: top', [110, 40, 20, 10]],
  ['position-area: end span-start', [120, 80, 20, 10]],
  ['position-area: right center; width: 50%', [140, 60, 80, 10]],
  ['position-area: top; height: 60px', [110, 0, 20, 60]],
  ['position-area: top; height: 60px; margin-bottom: 5px; position-try: flip-inline, flip-block', [110, 85, 20, 60]],
  ['bottom: anchor(top); left: anchor(left); height: 60px; position-try: flip-start', [40, 50, 60, 20]],
  ['position-area: top; position-try: most-height left top, bottom', [110, 80, 20, 10]],
] as const)('%s', async ([style, rect]) => {
  expect((await rectsOf(scene(style))).a).toEqual(rect);
});

test('an @position-try rule is taken when the box overflows', async () => {
  const html = scene(
    'position-area: top; height: 60px; position-try: --missing, --side',
    '',
    '@position-try --side { position-area: right; height: 1em }',
  );
  expect((await rectsOf(html)).a).toEqual([140, 57, 20, 16]);
});

test.for([
  ['top: anchor(bottom); left: anchor(right, 3px)', 'inset', '80px 140px 110px'],
  ['bottom: anchor(top); left: 0; height: 60px; position-try: flip-block', 'inset', '80px 280px 60px 0px'],
  ['position-area: bottom right; top: 10%', 'inset', '12px 0px 0px'],
  ['max-height: calc(2 * anchor-size())', 'max-height', '60px'],
] as const)('under %s, the resolved %s is %s', async ([style, property, value]) => {
  const page = await loadScene(scene(style));
  expect(page.getComputedStyle(page.querySelector('#a')!).getPropertyValue(property)).toBe(value);
});

test('a transformed anchor counts with its bounds', async () => {
  expect((await rectsOf(scene('position-area: bottom right', 'rotate: 90deg'))).a).toEqual([135, 85, 20, 10]);
});

test('a box that is not absolutely positioned has no anchor', async () => {
  expect((await rectsOf(scene('position: static; width: anchor-size(); height: anchor-size(height, 5px)'))).a).toEqual([
    0, 0, 300, 5,
  ]);
});

test('a name is that of its last anchor, unless a scope keeps it', async () => {
  const pair = (
    id: string,
    style: string,
  ): string => `<div style="${style}"><div style="anchor-name: --x; height: 50px"></div>
    <div id="${id}" style="position: absolute; top: anchor(--x top)"></div></div>`;
  expect(await rectsOf(pair('a', '') + pair('b', '') + pair('c', 'anchor-scope: all'))).toMatchObject({
    a: [0, 50, 0, 0],
    b: [0, 50, 0, 0],
    c: [0, 100, 0, 0],
  });
});

const scroller = (margin: number): string => `<div id="s" style="overflow: hidden; height: 100px">
  <div style="anchor-name: --x; width: 20px; height: 20px; margin: ${margin}px 0 500px"></div></div>
  <div id="a" style="position: fixed; position-anchor: --x; position-area: bottom center; width: 20px; height: 20px; background: red"></div>`;

test('a box scrolls with its default anchor', async () => {
  const page = await loadScene(scroller(50));
  page.querySelector('#s')!.scrollTop = 30;
  expect(page.querySelector('#a')!.getBoundingClientRect().y).toBe(40);
});

test('a box is hidden while its anchor is clipped away', async () => {
  expect((await pixelsOf(scroller(90))).at(10, 120)).toEqual([255, 0, 0, 255]);
  expect((await pixelsOf(scroller(110))).at(10, 140)).toEqual([255, 255, 255, 255]);
});

test('an anchored container can be asked which fallback it took', async () => {
  const rules =
    '@container anchored(fallback: flip-block) { #a::before { content: ""; display: block; height: 5px; background: blue } }';
  const colorAt = async (height: number, y: number): Promise<unknown> =>
    (
      await pixelsOf(
        scene(`position-area: top; height: ${height}px; position-try: flip-block; container-type: anchored`, '', rules),
      )
    ).at(120, y);
  expect([await colorAt(60, 82), await colorAt(50, 2)]).toEqual([
    [0, 0, 255, 255],
    [255, 0, 0, 255],
  ]);
});

test.for([
  ['position: absolute', '#port', 30, 40],
  ['position: absolute', '#port', 90, 30],
  ['position: fixed', ':root', 30, 40],
  ['position: fixed', ':root', 90, 30],
] as const)(
  'with %s and %s scrolled by %d, a box flips only once it overflows',
  async ([position, scroller, offset, y]) => {
    const page =
      await loadScene(`<div id="port" style="height: 200px; overflow: ${scroller === '#port' ? 'auto' : 'visible'}">
    <div style="anchor-name: --x; margin-top: 100px; height: 20px"></div><div style="height: 2000px"></div></div>
    <div id="a" style="${position}; position-anchor: --x; position-area: top; position-try: flip-block; height: 30px"></div>`);
    const box = page.querySelector('#a')!;
    page.querySelector(scroller)!.scrollTop = offset;
    expect(box.getBoundingClientRect().y).toBe(y);
    page.querySelector(scroller)!.scrollTop = 0;
    expect(box.getBoundingClientRect().y).toBe(70);
  },
);
