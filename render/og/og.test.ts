import { createCanvas, loadImage } from '@napi-rs/canvas';
import { afterEach, describe, expect, test, vi } from 'vitest';
import type { JsxElement } from '../elements/element.ts';
import { resolveElement } from '../elements/resolve.ts';
import { load, type Warning } from '../index.ts';
import { packageFile } from '../packages.ts';
import { adaptCard } from './card.ts';
import { CardFonts } from './fonts.ts';
import { ImageResponse, type ImageResponseOptions } from './index.ts';

const tag = (type: unknown, props: object = {}, ...children: unknown[]) => ({ type, props: { children, ...props } });
const div = (style: object, ...children: unknown[]) => tag('div', { style }, ...children);
const MONO = { name: 'Mono', data: packageFile('@expo-google-fonts/cousine/400Regular/Cousine_400Regular.ttf') };
const PROSE = 'one two three four five six seven eight nine ten';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

async function warningsOf(element: JsxElement, options: ImageResponseOptions = {}): Promise<string[]> {
  const warnings: Warning[] = [];
  await new ImageResponse(element, { ...options, onWarning: (warning) => warnings.push(warning) }).arrayBuffer();
  return warnings.map(({ message }) => message);
}

describe('the response', () => {
  test('is a transparent PNG of 1200 by 630', async () => {
    const response = new ImageResponse(div({ width: 1, height: 1, background: 'red' }));
    expect(response).toBeInstanceOf(Response);
    expect([response.status, ...response.headers.values()]).toEqual([
      200,
      'public, max-age=0, must-revalidate',
      'image/png',
    ]);
    const image = await loadImage(Buffer.from(await response.arrayBuffer()));
    const context = createCanvas(2, 1).getContext('2d');
    context.drawImage(image, 0, 0);
    expect([image.width, image.height, ...context.getImageData(0, 0, 2, 1).data]).toEqual([
      1200, 630, 255, 0, 0, 255, 0, 0, 0, 0,
    ]);
  });

  test('takes a status and headers, and is not cached in development', () => {
    const response = new ImageResponse(div({}), {
      status: 404,
      statusText: 'Gone',
      headers: { 'Cache-Control': 'private' },
    });
    expect([response.status, response.statusText, response.headers.get('cache-control')]).toEqual([
      404,
      'Gone',
      'private',
    ]);
    vi.stubEnv('NODE_ENV', 'development');
    expect(new ImageResponse(div({})).headers.get('cache-control')).toBe('no-cache, no-store');
  });

  test('fails when its body is read', async () => {
    const Broken = () => Promise.reject(new Error('no'));
    await expect(new ImageResponse(tag(Broken)).arrayBuffer()).rejects.toThrow('<Broken>');
    await expect(new ImageResponse(div({}), { width: -1 }).arrayBuffer()).rejects.toThrow('option width');
    await expect(new ImageResponse(div({}), { fonts: [{}] as never }).arrayBuffer()).rejects.toThrow('option fonts');
  });

  test('names each option that it does not honour', async () => {
    const options = { debug: true, emoji: 'noto', fonts: [{ ...MONO, lang: 'ja-JP' }], colour: 1 } as const;
    const names = (await warningsOf(div({}), options)).map((message) => message.split(' ')[2]);
    expect(names).toEqual(['debug', 'emoji', 'colour', 'lang']);
    expect(await warningsOf(tag('p', { tw: 'p-4 shadow' }, 'a 🎉'), { debug: false, emoji: 'twemoji' })).toEqual([]);
    const logged = vi.spyOn(console, 'warn').mockReturnValue();
    await new ImageResponse(div({}), { debug: true }).arrayBuffer();
    expect(logged).toHaveBeenCalledWith(expect.stringContaining('debug'));
  });

  test('names each class that has no effect', async () => {
    const warnings = await warningsOf(tag('p', { tw: 'w-1/2 md:p-1.5 flexx leading-tight' }));
    expect(warnings.map((message) => message.split('"')[1])).toEqual(['leading-tight', 'flexx']);
  });
});

/** The computed values of `<a>`, in a card of 400 by 300 whose letters are 0.6 em wide. */
async function valuesOf(element: JsxElement, ...names: string[]): Promise<string> {
  const fonts = new CardFonts([MONO]);
  const { page: card, css } = await adaptCard(await resolveElement(element, {}), fonts, () => {});
  const page = await load(card, { width: 400, height: 300, css, fonts: fonts.sources, tailwind: false });
  return names.map((name) => page.getComputedStyle(page.querySelector('#a')!).getPropertyValue(name)).join(' ');
}

describe("Satori's defaults", () => {
  const a = (style: object, ...children: unknown[]) => tag('div', { id: 'a', style }, ...children);
  const row = (...children: unknown[]) => div({ width: 300, height: 200 }, ...children);

  test.each([
    ['a box does not shrink', row(a({ width: 200 }), div({ width: 200 })), 'width', '200px'],
    ['a box with text does', row(a({}, PROSE), div({ width: 200 })), 'width', '100px'],
    ['text deeper down wraps', row(a({}, div({}, PROSE))), 'width', '300px'],
    ['lines of a flex container pack', div({ flexWrap: 'wrap', height: 200 }, a({}, 'a')), 'height', '18px'],
    ['any parent holds an absolute box', row(a({ position: 'absolute', width: '50%' })), 'width', '150px'],
    [
      'an offset does not narrow it',
      row(a({ position: 'absolute', left: 290, fontSize: 10 }, 'a b')),
      'height',
      '11px',
    ],
    ['a number in a string is in px', a({ width: '70' }), 'width', '70px'],
    ['a border is solid', a({ border: '2px red' }), 'border-top-width', '2px'],
    ['a line height is a ratio', div({ fontSize: 10, lineHeight: '15px' }, a({ fontSize: 20 }, 'a')), 'height', '30px'],
    ['the given font stands for any', a({ fontFamily: 'serif', fontSize: 100 }, 'ii'), 'height', '113px'],
    ['a picture is not stretched', row(tag('svg', { id: 'a', viewBox: '0 0 2 1', width: 50 })), 'height', '25px'],
    ['a list has no indent', tag('ul', { id: 'a' }), 'padding-left', '0px'],
    [
      'grid works',
      div({ display: 'grid', gridTemplateColumns: '1fr 3fr', width: 400, height: 90 }, a({})),
      'height',
      '90px',
    ],
  ])('%s', async (_, element, property, value) => {
    expect(await valuesOf(element, property)).toBe(value);
  });
});

test.each([
  ['bg-red-500', 'background-color', 'rgb(239, 68, 68)'],
  ['p-8 p-2', 'padding', '8px'],
  ['px-8 p-2', 'padding', '8px'],
  ['max-sm:p-1 p-2', 'padding', '4px'],
  ['rounded-sm', 'border-radius', '2px'],
  ['flex-grow font-700', 'flex-grow font-weight', '1 700'],
  ['w-30px', 'width', '30px'],
  ['bg-opacity-50 bg-black', 'background-color', 'oklab(0 0 0 / 0.5)'],
])('tw="%s" is Tailwind 3, in the order given', async (tw, properties, values) => {
  expect(await valuesOf(tag('div', { id: 'a', tw }), ...properties.split(' '))).toBe(values);
});
