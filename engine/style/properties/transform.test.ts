import { expect, test } from 'vitest';
import { loadScene } from '../../../reftests/testing.ts';

async function valuesOf(
  declaration: string,
  name: string = declaration.split(':')[0]!,
): Promise<[specified: string, computed: string]> {
  const page = await loadScene(`<div style="width: 200px; height: 100px; font-size: 10px; ${declaration}">`);
  const element = page.querySelector('div')!;
  return [element.style.getPropertyValue(name), page.getComputedStyle(element).getPropertyValue(name)];
}

test.each([
  ['transform: TRANSLATEX( 1EM )scale(50%,1.0)', 'translateX(1em) scale(0.5, 1)', 'matrix(0.5, 0, 0, 1, 10, 0)'],
  [
    'transform: translate(calc(1in - 2 * (1em - 5%)), 0)',
    'translate(calc(10% - 2em + 96px))',
    'matrix(1, 0, 0, 1, 96, 0)',
  ],
  ['transform: rotate(calc(1turn / 4))', 'rotate(calc(90deg))', 'matrix(0, 1, -1, 0, 0, 0)'],
  ['transform: translateY(min(1em + 1em,50%))', 'translateY(min(2em, 50%))', 'matrix(1, 0, 0, 1, 0, 20)'],
  ['transform: scale(2), scale(3)', '', 'none'],
  ['transform-origin: top left 1em', 'left top 1em', '0px 0px 10px'],
  ['perspective-origin: bottom 1em right 25%', 'right 25% bottom 1em', '150px 90px'],
  ['translate: 1em 0em 0', '1em', '10px'],
  ['translate: 0 50% 1px', '0px 50% 1px', '0px 50% 1px'],
  ['translate: 0 0 1%', '', 'none'],
  ['rotate: 0.5turn 0 -2 0', 'y -0.5turn', 'y -180deg'],
  ['rotate: z 1deg', '1deg', '1deg'],
  ['rotate: 0', '', 'none'],
  ['scale: 200% 2 1', '2', '2'],
  ['perspective: 100', '', 'none'],
  ['will-change: transform,top', 'transform, top', 'transform, top'],
  ['will-change: transform, auto', '', 'auto'],
])('%s', async (declaration, specified, computed) => {
  expect(await valuesOf(declaration)).toEqual([specified, computed]);
});

test('-webkit-perspective takes a bare number', async () => {
  expect(await valuesOf('-webkit-perspective: 100', 'perspective')).toEqual(['100px', '100px']);
});

test('the animation shorthand gives each value to the first longhand that takes it', async () => {
  const computed = async (name: string): Promise<string> =>
    (await valuesOf('animation: ease 1s ease 2s, both x steps(2, start) infinite', `animation-${name}`))[1];
  expect(await computed('name')).toBe('ease, x');
  expect(await computed('delay')).toBe('2s, 0s');
  expect(await computed('timing-function')).toBe('ease, steps(2, jump-start)');
  expect(await computed('iteration-count')).toBe('1, infinite');
});
