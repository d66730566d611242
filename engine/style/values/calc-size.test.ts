import { expect, test } from 'vitest';
import { block, rectsOf } from '../../../reftests/testing.ts';

test.for([
  ['block', 'width: calc-size(min-content, size * 2); height: calc-size(auto, size + 5px)', [60, 25]],
  ['block', 'width: calc-size(auto, size / 2); height: calc-size(10px, size * 4)', [100, 40]],
  ['block', 'box-sizing: border-box; padding: 5px; width: calc-size(fit-content, round(up, size, 25px))', [50, 30]],
  ['flex', 'flex-basis: calc-size(auto, size + 10%)', [50, 20]],
] as const)('in a %s container, %s', async ([display, style, size]) => {
  const { a } = await rectsOf(
    `<div style="display: ${display}; width: 200px"><div id="a" style="${style}">${block(30, 20)}</div></div>`,
  );
  expect(a!.slice(2)).toEqual(size);
});

test.each([
  ['auto', 'allow-keywords', 200],
  ['auto', 'numeric-only', 0],
  ['calc-size(auto, size / 2)', 'numeric-only', 100],
])('a quarter of the way from 0 to %s, under %s, is %d', async (to, mode, width) => {
  const css = `@keyframes k { from { width: 0 } to { width: ${to} } } p { animation: k 1s linear; interpolate-size: ${mode} }`;
  expect((await rectsOf(`<style>${css}</style><p id="a">`, { time: 250 })).a![2]).toBe(width);
});
