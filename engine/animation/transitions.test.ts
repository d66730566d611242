import { expect, test } from 'vitest';
import { loadScene, rectsOf } from '../../reftests/testing.ts';

async function transformAt(
  time: number | 'end',
  from: string,
  to: string,
  markup: string = '<div id="a"></div>',
): Promise<string> {
  const css = `#a { ${from} } #a:hover { transform: ${to}; transition: transform 3s linear }`;
  const page = await loadScene(`<style>${css}</style>${markup}`, { hover: '#a', time });
  return page.getComputedStyle(page.querySelector('#a')!).getPropertyValue('transform');
}

/** A box 0px wide with the given transition, and a way to read its width at any moment. */
async function liveBox(
  transition: string,
  time: number | 'end' = 0,
): Promise<{ set(width: string): void; widthAt(time: number): number }> {
  const page = await loadScene(`<div style="width: 0; transition: ${transition}">`, { time });
  const element = page.querySelector('div')!;
  return {
    set: (width) => element.style.setProperty('width', width),
    widthAt: (moment) => (page.seek(moment), element.getBoundingClientRect().width),
  };
}

test('Example 16: hovering starts a transition at time 0', async () => {
  const at = (time: number | 'end'): Promise<string> =>
    transformAt(time, 'transform: translateX(100px)', 'translateY(100px)');
  expect(await at(0)).toBe('matrix(1, 0, 0, 1, 100, 0)');
  expect(await at(1500)).toBe('matrix(1, 0, 0, 1, 50, 50)');
  expect(await at('end')).toBe('matrix(1, 0, 0, 1, 0, 100)');
});

test('Example 18: lists that do not match make a quarter turn', async () => {
  expect(await transformAt(1500, 'transform: rotate(45deg)', 'translate(100px, 100px) rotate(1215deg)')).toBe(
    'matrix(0, 1, -1, 0, 50, 50)',
  );
});

test('§7.3: a three-value rotate is one matrix, so whole turns are lost', async () => {
  const markup = '<svg><rect id="a" transform="rotate(180 10 10)"/></svg>';
  expect(await transformAt(1500, '', 'rotate(720deg)', markup)).toMatch(/^matrix\(0, -?1, -?1, 0, 10, 10\)$/);
});

test('a pseudo-element transitions', async () => {
  const css =
    '#a::before { content: ""; display: block; height: 0; transition: 1s linear } #a:hover::before { height: 40px }';
  expect((await rectsOf(`<style>${css}</style><div id="a">`, { hover: '#a', time: 250 })).a![3]).toBe(10);
});

test('a transition beats !important', async () => {
  const css = '#a { height: 0; transition: 1s linear } #a:hover { height: 40px !important }';
  expect((await rectsOf(`<style>${css}</style><div id="a">`, { hover: '#a', time: 250 })).a![3]).toBe(10);
});

test('a shorthand or a logical name in transition-property covers its longhands', async () => {
  const css =
    '#a { transition: margin 1s linear, block-size 2s linear; height: 0 } #a:hover { margin-left: 40px; height: 40px }';
  expect((await rectsOf(`<style>${css}</style><div id="a">`, { hover: '#a', time: 500 })).a).toEqual([20, 0, 780, 10]);
});

test('a registered custom property transitions', async () => {
  const css = `@property --h { syntax: '<length>'; inherits: true; initial-value: 0px }
    #a { transition: --h 1s linear } #a:hover { --h: 40px } #b { height: var(--h) }`;
  expect((await rectsOf(`<style>${css}</style><div id="a"><div id="b">`, { hover: '#a', time: 250 })).b![3]).toBe(10);
});

test('a change starts a transition at the current time, and the page can be wound back', async () => {
  const box = await liveBox('width 1s 100ms linear', 2000);
  box.set('100px');
  expect([2050, 2600, 4000, 2350].map(box.widthAt)).toEqual([0, 50, 100, 25]);
});

test('changes that are not looked at count as one', async () => {
  const box = await liveBox('1s linear');
  box.set('500px');
  box.set('100px');
  expect(box.widthAt(500)).toBe(50);
});

test('a reversal takes only as long as the way there did', async () => {
  const box = await liveBox('1s linear');
  box.set('100px');
  box.widthAt(400);
  box.set('0');
  expect([400, 600, 800].map(box.widthAt)).toEqual([40, 20, 0]);
});

test('a new target takes the full duration, from where the box is', async () => {
  const box = await liveBox('1s linear');
  box.set('100px');
  box.widthAt(400);
  box.set('240px');
  expect(box.widthAt(900)).toBe(140);
});

test.each([
  ['1s linear', 800],
  ['1s linear allow-discrete', 0],
])('values that cannot be blended, under %s', async (transition, width) => {
  const box = await liveBox(transition);
  box.set('auto');
  expect(box.widthAt(250)).toBe(width);
});

test("a change at 'end' starts nothing", async () => {
  const box = await liveBox('1s linear', 'end');
  box.set('100px');
  expect(box.widthAt(0)).toBe(100);
});

test('hover must match an element', async () => {
  await expect(loadScene('<p>', { hover: '#nothing' })).rejects.toMatchObject({ code: 'ELEMENT_NOT_FOUND' });
});

test('a transition starts at time 0 from @starting-style, and does not touch the finished page', async () => {
  const html = '<style>p { width: 300px; transition: 1s linear; @starting-style { width: 100px } }</style><p id="a">';
  expect((await rectsOf(html, { time: 500 })).a![2]).toBe(200);
  expect((await rectsOf(html, { time: 'end' })).a![2]).toBe(300);
});
