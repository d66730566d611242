import type { Page } from 'skewbox';
import { describe, expect, test } from 'vitest';
import { loadScene, pixelsOf, rectsOf } from '../../reftests/testing.ts';

const SCROLLER = 'width: 100px; height: 100px; overflow: auto;';
const rectOf = (page: Page, selector: string) => page.querySelector(selector)!.getBoundingClientRect();

describe('a change shows in the next query', () => {
  test('of an attribute, a declaration or the text', async () => {
    const page = await loadScene('<style>.far { margin-left: 50px }</style><div style="float: left">a</div>');
    const div = page.querySelector('div')!;
    const narrow = div.getBoundingClientRect().width;
    div.setAttribute('CLASS', 'far');
    div.style.setProperty('transform', 'translateY(7px)');
    div.style.setProperty('transform', 'nonsense');
    div.textContent = 'aa';
    expect(div.getBoundingClientRect()).toMatchObject({ x: 50, y: 7, width: expect.closeTo(2 * narrow, 1) });
  });

  test('of the scroll offset, which is clamped, also when the content shrinks', async () => {
    const page = await loadScene(`<div id=s style="${SCROLLER}"><div id=a style="height: 300px">`);
    const scroller = page.querySelector('#s')!;
    scroller.scrollTop = 999;
    expect([scroller.scrollTop, rectOf(page, '#a').y]).toEqual([200, -200]);
    page.querySelector('#a')!.style.setProperty('height', '150px');
    expect(scroller.scrollTop).toBe(50);
  });
});

test('scrolling the viewport leaves fixed boxes alone', async () => {
  const page = await loadScene('<div id=b style="height: 2000px"><i id=a style="position: fixed; top: 0"></i>');
  page.querySelector('html')!.scrollTop = 70;
  expect([rectOf(page, '#a').y, rectOf(page, '#b').y]).toEqual([0, -70]);
});

test('Example 6 holds while scrolled: a fixed box in a transformed one scrolls as an absolute one does', async () => {
  const draw = async (container: string, position: string) => {
    const page = await loadScene(
      `<div id=s style="width: 300px; height: 200px; border: 5px dashed; padding: 5px; overflow: scroll; ${container}">
      <div style="height: 1000px"></div><div id=a style="position: ${position}; inset: 90% 0 0 90%; background: green">`,
      { scrollbars: 'classic' as const },
    );
    page.querySelector('#s')!.scrollTop = 50;
    expect(rectOf(page, '#a')).toMatchObject({ right: 305, bottom: 150 });
    return page.render({ format: 'raw' });
  };
  const transformed = await draw('transform: translateX(5px)', 'fixed');
  expect(transformed.equals(await draw('position: relative; left: 5px', 'absolute'))).toBe(true);
});

test('a sticky box overflows from its place in the flow, however far it has moved', async () => {
  const page = await loadScene(`<main style="${SCROLLER}"><div style="height: 1000px">
    <div style="position: sticky; top: 0; height: 20px"><div style="height: 300px">`);
  const main = page.querySelector('main')!;
  main.scrollTop = 5000;
  expect([main.scrollTop, main.scrollHeight]).toEqual([900, 1000]);
  page.querySelector('div')!.style.setProperty('height', '50px');
  expect([main.scrollTop, main.scrollHeight]).toEqual([200, 300]);
});

test('a box scrolls in its own zoomed px', async () => {
  const page = await loadScene(`<main style="${SCROLLER} zoom: 2"><div style="height: 300px">`);
  const main = page.querySelector('main')!;
  main.scrollTop = 20;
  main.scrollLeft = 0;
  expect([main.scrollTop, main.scrollHeight, rectOf(page, 'div').y]).toEqual([20, 300, -40]);
});

test('a sticky box stays in view until its containing block ends', async () => {
  const page = await loadScene(`<div id=s style="${SCROLLER}"><div style="margin: 50px 0 500px; height: 100px">
    <div id=a style="position: sticky; top: 10px; height: 20px">`);
  const topAt = (offset: number) => {
    page.querySelector('#s')!.scrollTop = offset;
    return rectOf(page, '#a').y;
  };
  expect([0, 80, 200].map(topAt)).toEqual([50, 10, -70]);
});

describe('classic scrollbars', () => {
  const classic = { scrollbars: 'classic' as const };
  const scene = (style: string) => `<div style="${SCROLLER}"><div id=a style="height: 50px; ${style}">`;

  test('§3: a transform that extends the overflow brings one, which takes 15px', async () => {
    expect((await rectsOf(scene(''), classic)).a![2]).toBe(100);
    expect((await rectsOf(scene('transform: translateY(80px)'), classic)).a![2]).toBe(85);
    expect((await rectsOf(scene('transform: translateY(80px)'))).a![2]).toBe(100);
  });

  test('a vertical one brings no horizontal one for content that fits beside it', async () => {
    const page = await loadScene(scene('height: 300px'), classic);
    expect(page.querySelector('div')!.scrollWidth).toBe(85);
  });

  test('are painted, for the viewport too', async () => {
    const pixels = await pixelsOf('<div style="height: 2000px; background: red">', classic);
    expect([pixels.at(184, 100), pixels.at(192, 10), pixels.at(192, 100)].map(([, green]) => green)).toEqual([
      0, 193, 241,
    ]);
  });
});

test('an element is the same object each time', async () => {
  const page = await loadScene('<p id=a style="margin: 0; height: 9px">');
  expect(page.elementFromPoint(1, 1)).toBe(page.querySelector('#a')!);
});

test('a wrong selector is an error', async () => {
  const page = await loadScene('');
  expect(() => page.querySelector('a >')!).toThrow('is not a valid selector');
});
