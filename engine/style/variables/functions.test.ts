import { expect, test } from 'vitest';
import { loadScene, resolvedValueOf } from '../../../reftests/testing.ts';

const indentOf = (value: string, rules: string = ''): Promise<string> =>
  resolvedValueOf(
    `<style>${rules} p { --n: 3; --mode: wide; text-indent: ${value} }</style><p data-n="5">`,
    'text-indent',
  );

test.for([
  ['if(style(--mode: narrow): 1px; style(--mode: wide): 2px; else: 3px)', '2px'],
  ['if(style(--missing): 1px; else: 3px)', '3px'],
  ['if(style(2 < --n <= 3) and (not style(--n > 1px)): 1px)', '1px'],
  ['if(style(attr(data-n type(<number>)) > var(--n)): 1px)', '1px'],
  ['if(media(print): 1px; media(width > 700px): 2px)', '2px'],
  ['calc(1px + if(supports(display: nothing): 1px; supports(display: grid): 2px;))', '3px'],
  ['if(media(print): 1px)', '0px'],
] as const)('%s', async ([value, expected]) => {
  expect(await indentOf(value)).toBe(expected);
});

test.for([
  ['--f(2px)', '@function --f(--a, --b: 10px) { result: calc(var(--a) + var(--b)) }', '12px'],
  ['--f(red)', '@function --f(--a <length>: 1em) returns <length> { result: var(--a) }', '16px'],
  ['--f()', '@function --f() { result: var(--local); --local: calc(var(--n) * 1px) }', '3px'],
  ['--f({ 1px, 5px })', '@function --f(--list) { result: max(var(--list)) }', '5px'],
  [
    '--f()',
    '@function --f() { result: 1px; @media (width > 1px) { result: 2px } @media print { result: 3px } }',
    '2px',
  ],
  ['--f(4px)', '@function --f(--a) { result: --g() } @function --g() { result: var(--a) }', '4px'],
  ['--f()', '@function --f() { result: --f() }', '0px'],
  ['--f(1px, 2px)', '@function --f(--a) { result: var(--a) }', '0px'],
] as const)('%s with %s', async ([value, rules, expected]) => {
  expect(await indentOf(value, rules)).toBe(expected);
});

test('functions that double their result are stopped by a limit', async () => {
  const rules = Array.from(
    { length: 40 },
    (_, i) => `@function --f${i}(--a) { result: --f${i + 1}(var(--a) var(--a)) }`,
  );
  await expect(loadScene(`<style>${rules.join('')} p { --x: --f0(a) }</style><p>`)).rejects.toThrow(/valueBytes/);
});

test('revert-rule takes back all that its rule says of the property', async () => {
  expect(await indentOf('2px; text-indent: if(media(print): 3px; else: revert-rule)', 'p { text-indent: 1px }')).toBe(
    '1px',
  );
});

test.for([
  ['contrast-color(navy)', 'rgb(255, 255, 255)'],
  ['contrast-color(wheat)', 'rgb(0, 0, 0)'],
  ['alpha(from oklch(0.5 0.1 20 / 0.8) / calc(alpha / 2))', 'oklch(0.5 0.1 20 / 0.4)'],
  ['rgb(0 0 0 / progress(15px, 10px, 30px))', 'rgba(0, 0, 0, 0.25)'],
  ['rgb(from color(display-p3-linear 1 1 1) round(r) round(g) round(b))', 'color(srgb 1 1 1)'],
] as const)('the colour %s', async ([color, expected]) => {
  expect(await resolvedValueOf(`<p style="color: ${color}">`, 'color')).toBe(expected);
});
