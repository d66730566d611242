import { expect, test } from 'vitest';
import { loadScene } from '../../../reftests/testing.ts';

async function computed(declarations: string, ...names: string[]): Promise<string> {
  const page = await loadScene(`<p style="font-size: 10px; ${declarations}">`);
  const style = page.getComputedStyle(page.querySelector('p')!);
  return names.map((name) => style.getPropertyValue(name)).join(' | ');
}

test.each([
  ['[a b] 2em minmax(auto, 1fr) [c] fit-content(50%)', '[a b] 20px 1fr [c] fit-content(50%)'],
  ['1px repeat(auto-fit, [a] minmax(1em, 1fr))', '1px repeat(auto-fit, [a] minmax(10px, 1fr))'],
  ['subgrid [a] repeat(2, [] [b])', 'subgrid [a] repeat(2, [] [b])'],
  ['repeat(auto-fill, 1fr)', 'none'],
  ['auto repeat(auto-fill, 1px)', 'none'],
  ['minmax(1fr, 1px)', 'none'],
  ['[a] [b] 1px', 'none'],
  ['[span] 1px', 'none'],
])('grid-template-columns: %s', async (value, expected) => {
  expect(await computed(`grid-template-columns: ${value}`, 'grid-template-columns')).toBe(expected);
});

test.each([
  [`[a] 'x x' [b] [c] '.. y' 1fr / 5px`, '[a] auto [b c] 1fr | 5px | "x x" ". y" | row | auto'],
  ['dense auto-flow 5px / 1fr', 'none | 1fr | none | dense | 5px'],
  ['5px / auto-flow', '5px | none | none | column | auto'],
  [`'x y x'`, 'none | none | none | row | auto'],
])('grid: %s', async (value, expected) => {
  const longhands = ['template-rows', 'template-columns', 'template-areas', 'auto-flow', 'auto-rows'];
  expect(await computed(`grid: ${value}`, ...longhands.map((name) => `grid-${name}`))).toBe(expected);
});

test.each([
  ['a', 'a | a | a | a'],
  ['1 / b', '1 | b | auto | b'],
  ['a 2 span / -1 / 3', 'span 2 a | -1 | 3 | auto'],
  ['0', 'auto | auto | auto | auto'],
  ['span -1', 'auto | auto | auto | auto'],
])('grid-area: %s', async (value, expected) => {
  const longhands = ['grid-row-start', 'grid-column-start', 'grid-row-end', 'grid-column-end'];
  expect(await computed(`grid-area: ${value}`, ...longhands)).toBe(expected);
});
