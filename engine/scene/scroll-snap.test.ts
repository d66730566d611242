import { expect, test } from 'vitest';
import { loadScene, rectsOf } from '../../reftests/testing.ts';

/** Three items of 60px, which start 40px into a scrollport of 100px. */
const row = (
  container: string,
  item: string,
  last: string = '',
): string => `<style>i { flex: 0 0 60px; ${item} }</style>
  <div style="display: flex; overflow: auto; width: 100px; ${container}"><i id="a" style="margin-left: 40px"></i><i></i><i style="${last}"></i></div>`;

test.for([
  ['scroll-snap-type: x mandatory', 'scroll-snap-align: start', 0],
  [
    'scroll-snap-type: inline mandatory; scroll-padding-inline: 10%',
    'scroll-snap-align: none start; scroll-margin: 5px',
    15,
  ],
  ['scroll-snap-type: x', 'scroll-snap-align: start', 40],
  ['scroll-snap-type: x', 'scroll-snap-align: center', 20],
  ['scroll-snap-type: y mandatory', 'scroll-snap-align: start', 40],
] as const)('%s, with %s', async ([container, item, x]) => {
  expect((await rectsOf(row(container, item))).a![0]).toBe(x);
});

test('a container starts at its initial target', async () => {
  expect((await rectsOf(row('', '', 'scroll-initial-target: nearest'))).a![0]).toBe(-80);
});

test('an offset that is asked for is snapped too', async () => {
  const page = await loadScene(row('scroll-snap-type: x mandatory', 'scroll-snap-align: start'));
  const container = page.querySelector('div')!;
  container.scrollLeft = 90;
  expect(container.scrollLeft).toBe(100);
});

test('columns snap through ::column', async () => {
  const { a } = await rectsOf(`<style>::column { scroll-snap-align: start }</style>
    <div style="columns: 1 / 10px; column-wrap: nowrap; width: 100px; padding-left: 20px; overflow: auto; scroll-snap-type: x mandatory">
    <div id="a" style="height: 10px"></div><div style="height: 10px"></div></div>`);
  expect(a![0]).toBe(0);
});
