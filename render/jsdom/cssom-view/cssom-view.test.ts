import { describe, expect, test } from 'vitest';
import { boxOf, nextFrame, open } from '../testing.ts';

const SCROLLER = `<div style="overflow: auto; width: 100px; height: 100px; border: 5px solid; position: relative">
  <p style="margin: 300px 0 0 200px; width: 20px; height: 20px"></p><div style="width: 900px; height: 900px"></div></div>`;

test('offset* and client* ignore transforms and scrolling', async () => {
  const { $, document } = await open(SCROLLER);
  const [div, p] = [$('div'), $('p')];
  div.style.scale = '2';
  div.scrollTop = 50;
  expect(p.offsetParent).toBe(div);
  expect([p.offsetLeft, p.offsetTop, p.offsetWidth, p.getBoundingClientRect().width]).toEqual([200, 300, 20, 40]);
  expect([div.clientLeft, div.clientWidth, div.offsetWidth, div.scrollHeight]).toEqual([5, 100, 110, 1220]);
  expect(document.documentElement.clientHeight).toBe(600);
  p.remove();
  expect([p.offsetParent, p.offsetWidth, p.getClientRects().length]).toEqual([null, 0, 0]);
});

describe('scrolling', () => {
  test('is clamped, moves the content, and sends one event a frame', async () => {
    const { $ } = await open(SCROLLER);
    let events = 0;
    $('div').addEventListener('scroll', () => events++);
    $('div').scrollTo(5000, 10);
    $('div').scrollBy({ top: 20 });
    expect([$('div').scrollLeft, $('div').scrollTop, boxOf($('p'))[1]]).toEqual([800, 30, 275]);
    await nextFrame();
    expect(events).toBe(1);
  });

  test.each([
    [undefined, [120, 300]],
    [false, [120, 220]],
    [{ block: 'center', inline: 'start' }, [200, 260]],
  ] as const)('scrollIntoView(%j)', async (argument, expected) => {
    const { $ } = await open(SCROLLER);
    $('p').scrollIntoView(argument);
    expect([$('div').scrollLeft, $('div').scrollTop]).toEqual(expected);
  });

  test('scrollIntoView goes through nested boxes, and heeds scroll-margin', async () => {
    const { $, window } = await open(`<main style="padding: 1000px 0">${SCROLLER}</main>`);
    $('p').style.scrollMargin = '10px';
    $('p').scrollIntoView();
    expect([$('div').scrollTop, window.scrollY, boxOf($('p'))[1]]).toEqual([290, 1005, 10]);
  });

  test('a smooth scroll follows the timeline', async () => {
    const { $, view } = await open(SCROLLER, { time: 0 });
    $('div').scroll({ top: 100, behavior: 'smooth' });
    expect($('div').scrollTop).toBe(0);
    view.seek(150);
    expect($('div').scrollTop).toBe(80);
    view.seek(300);
    expect($('div').scrollTop).toBe(100);
  });
});

test('resizing the view changes the layout, and tells the window and its media queries', async () => {
  const { $, window, view } = await open('<p>');
  const list = window.matchMedia('(MAX-WIDTH:500px), ::');
  const heard: unknown[] = [];
  window.onresize = () => heard.push(window.innerWidth);
  list.onchange = ({ matches }) => heard.push(matches);
  expect([list.media, list.matches]).toEqual(['(max-width: 500px), not all', false]);
  view.resize({ width: 400 });
  expect([$('p').offsetWidth, ...heard]).toEqual([400, 400, true]);
});
