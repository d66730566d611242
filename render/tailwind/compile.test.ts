import { expect, test } from 'vitest';
import { load, render, type LoadOptions, type Source } from '../index.ts';
import { tailwindCss } from './compile.ts';

async function styleOf(source: Source, options: LoadOptions, ...names: string[]): Promise<string[]> {
  const page = await load(source, options);
  expect(page.warnings).toEqual([]);
  return names.map((name) => page.getComputedStyle(page.querySelector('p')!).getPropertyValue(name));
}

test('classes get their styles, with variants and Preflight, and the page’s own rules win', async () => {
  const page = '<style>p { top: 1px }</style><p class="p-4 w-[33px] md:h-10 lg:h-20 top-2 border shadow-lg rotate-3">';
  const names = ['padding-top', 'width', 'height', 'margin-top', 'top', 'border-top-width'];
  expect(await styleOf(page, { tailwind: true }, ...names)).toEqual(['16px', '34px', '40px', '0px', '1px', '1px']);
  expect(await styleOf(page, {}, 'padding-top')).toEqual(['0px']);
});

test('a tw prop turns Tailwind on, unless it is turned off', async () => {
  const element = { type: 'p', props: { tw: 'pt-2 pb-2', className: 'pl-1', style: { paddingBottom: 3 } } };
  expect(await styleOf(element, {}, 'padding')).toEqual(['8px 0px 3px 4px']);
  expect(await styleOf(element, { tailwind: false }, 'padding')).toEqual(['0px 0px 3px']);
});

test.each(['', '@import "tailwindcss";', 'b {\r  top: 0;\r}\r'])('a theme may start with %j', async (start) => {
  const tailwind = `${start} @theme { --color-brand: #010203 } .note { @apply pt-1 }`;
  expect(await styleOf('<p class="note text-brand">', { tailwind }, 'color', 'padding-top')).toEqual([
    'rgb(1, 2, 3)',
    '4px',
  ]);
});

test('a theme may import a URL, under the rules for resources', async () => {
  const tailwind = '@import url("data:text/css,p{top:2px}");';
  expect(await styleOf('<p>', { tailwind }, 'top')).toEqual(['2px']);
});

test.each([
  ['@import "./package.json";', /imports "\.\/package\.json"/],
  ['@plugin "node:fs";', /are not run/],
  ['@config "./a.js";', /are not run/],
  ['./theme.css', /name of a file/],
  ['p { @apply nothing }', /nothing/],
])('the theme %s is refused', async (tailwind, reason) => {
  await expect(load('<p>', { tailwind })).rejects.toMatchObject({
    code: 'INVALID_OPTION',
    message: expect.stringMatching(reason),
  });
});

test('a sheet has no rule for the classes of another page', async () => {
  expect(await tailwindCss(['m-7'], '')).toContain('.m-7');
  expect(await tailwindCss(['m-9'], '')).not.toContain('.m-7');
});

test('the option stands in for the script from a CDN, with no warning', async () => {
  const warnings: unknown[] = [];
  const page = '<script src="https://cdn.tailwindcss.com"></script><p class="p-4">Hi';
  await render(page, { tailwind: true, onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([]);
});

test('a class that a script adds gets its styles', async () => {
  const page = `<p class="pt-1"><script>setTimeout(() => document.querySelector('p').classList.add('pl-2'), 10)</script>`;
  expect(await styleOf(page, { tailwind: true, scripts: true }, 'padding')).toEqual(['4px 0px 0px 8px']);
});

test.each([{}, { scripts: true }])(
  'a class that is set later gets its styles at the next picture, with %j',
  async (more) => {
    const options = { tailwind: '@import url("data:text/css,p{top:2px}");', width: 9, height: 9, ...more };
    const page = await load('<style>p { padding-left: 1px }</style><p class="p-1">', options);
    const p = page.querySelector('p')!;
    p.setAttribute('class', 'p-2');
    await page.render();
    const names = ['padding', 'top'];
    expect(names.map((name) => page.getComputedStyle(p).getPropertyValue(name))).toEqual(['8px 8px 8px 1px', '2px']);
  },
);

test('a theme in the page, as the script from a CDN takes it, gets a warning', async () => {
  const page = await load('<style type="text/tailwindcss">@theme {}</style>', { tailwind: true });
  await page.render();
  expect(page.warnings).toMatchObject([{ code: 'UNSUPPORTED_ELEMENT', line: 1 }]);
});
