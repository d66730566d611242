import { expect, test } from 'vitest';
import { nextFrame, open } from '../testing.ts';

test('a ResizeObserver hears of the first size and of each change, once a frame', async () => {
  const { $, window } = await open('<p style="width: 10px; padding: 2px">');
  const widths: number[][] = [];
  const observer = new window.ResizeObserver(([entry]) => {
    widths.push([entry!.contentRect.width, entry!.borderBoxSize[0]!.inlineSize]);
  });
  observer.observe($('p'));
  await nextFrame();
  for (const css of ['width: 15px', 'width: 20px']) $('p').style.cssText = css;
  await nextFrame();
  $('p').style.scale = '2';
  await nextFrame();
  expect(widths).toEqual([
    [10, 14],
    [20, 20],
  ]);
});

test('a callback that resizes its own target is put off to the next frame', async () => {
  const { $, window } = await open('<p style="width: 10px">');
  const heard: unknown[] = [];
  window.addEventListener('error', ({ message }) => heard.push(message));
  new window.ResizeObserver(() => {
    heard.push($('p').offsetWidth);
    $('p').style.width = '20px';
  }).observe($('p'));
  await expect.poll(() => heard).toEqual([10, expect.stringContaining('undelivered'), 20]);
});

test('an IntersectionObserver follows scrolling, clips and its margin', async () => {
  const { $, window } = await open(
    '<div style="overflow: hidden; height: 100px"><p style="margin: 150px 0; height: 100px"></p></div>',
  );
  const ratios: Record<string, number[]> = { viewport: [], margin: [] };
  const observe = (name: string, options: IntersectionObserverInit): void =>
    new window.IntersectionObserver(([entry]) => ratios[name]!.push(entry!.intersectionRatio), options).observe($('p'));
  observe('viewport', { threshold: [0, 1] });
  observe('margin', { root: $('div'), rootMargin: '75%' });
  for (const top of [0, 100, 110, 150]) {
    $('div').scrollTop = top;
    await nextFrame();
  }
  expect(ratios).toEqual({ viewport: [0, 0.5, 1], margin: [0.25] });
});
