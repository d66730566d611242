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

test('under zoom, only client rectangles are in the px of the viewport', async () => {
  const { $, window, document } = await open(SCROLLER);
  const [div, p] = [$('div'), $('p')];
  document.documentElement.style.zoom = '2';
  div.scrollBy(0, 50);
  expect([p.offsetLeft, p.offsetTop, p.offsetWidth, ...boxOf(p)]).toEqual([200, 300, 20, 410, 510, 40, 40]);
  expect([div.clientLeft, div.clientWidth, div.scrollHeight, div.scrollTop]).toEqual([5, 100, 1220, 50]);
  expect([document.documentElement.clientWidth, document.documentElement.scrollWidth]).toEqual([800, 800]);
  const [entry] = await new Promise<ResizeObserverEntry[]>((done) => new window.ResizeObserver(done).observe(p));
  expect([entry!.contentRect.width, entry!.devicePixelContentBoxSize[0]!.inlineSize]).toEqual([20, 40]);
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

test('what is at a point follows transforms, and lists all that lies below', async () => {
  const { $, document } = await open('<div style="height: 50px"><p style="margin: 0; height: 9px; translate: 0 20px">');
  expect(document.elementFromPoint(5, 5)).toBe($('div'));
  expect(document.elementsFromPoint(5, 25).map(({ localName }) => localName)).toEqual(['p', 'div', 'body', 'html']);
  expect(document.elementFromPoint(-1, 5)).toBeNull();
  expect(() => document.elementFromPoint(NaN, 5)).toThrow('finite');
});

test('a range covers its text across collapsed spaces and lines, and a point finds its offset', async () => {
  const style = 'margin: 0; font: 20px/30px monospace; width: 100px';
  const { $, document } = await open(`<p style="${style}">  ab \n cd efghi<b>j</b></p>`);
  const range = document.createRange();
  const spans = (): number[][] =>
    Array.from(range.getClientRects(), ({ x, y, width }) => [x, y, width].map(Math.round));
  range.setStart($('p').firstChild!, 3);
  range.setEnd($('p').firstChild!, 12);
  expect(spans()).toEqual([
    [12, 3, 48],
    [0, 33, 24],
  ]);
  range.collapse(false);
  expect(spans()).toEqual([[24, 33, 0]]);
  range.selectNode($('b'));
  expect(spans()).toEqual([
    [60, 33, 12],
    [60, 33, 12],
  ]);
  expect(document.caretPositionFromPoint(50, 10)).toMatchObject({ offsetNode: $('p').firstChild, offset: 8 });
});

test("a frame's window has the frame's size, and hears when that changes", async () => {
  const frame = (await open('<iframe width="200" height="100"></iframe>')).$<HTMLIFrameElement>('iframe');
  const list = frame.contentWindow!.matchMedia('(width > 250px)');
  expect([frame.contentDocument!.body.offsetWidth, list.matches]).toEqual([184, false]);
  const change = new Promise((resolve) => (list.onchange = resolve));
  frame.width = '300';
  expect(await change).toMatchObject({ matches: true });
});
