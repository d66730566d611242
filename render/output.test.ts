import { createCanvas, loadImage } from '@napi-rs/canvas';
import { load, render, type Format, type RenderOptions } from 'skewbox';
import { describe, expect, test } from 'vitest';
import { pixelsOf } from '../reftests/testing.ts';

const BOX = '<body style="margin: 0"><div id=a style="width: 40px; height: 20px; background: red; ';
const SMALL = { width: 40, height: 20, systemFonts: false };

async function sizeOf(html: string, options?: RenderOptions) {
  const { width, height } = await loadImage(await render(html, options));
  return [width, height];
}

describe('formats', () => {
  test.each(['png', 'jpeg', 'webp', 'avif'])('%s comes back as an image of our own', async (format) => {
    const url = `data:image/${format};base64,${(await render(`${BOX}">`, { ...SMALL, format: format as Format })).toString('base64')}`;
    const [red, green] = (await pixelsOf(`<img src="${url}">`)).at(10, 10);
    expect([red > 245, green < 10]).toEqual([true, true]);
  });

  test('PDF and SVG hold shapes and text, not pixels', async () => {
    const html = `${BOX}transform: rotate(9deg)">Hi`;
    const [pdf, svg] = [await render(html, { format: 'pdf' }), await render(html, { format: 'svg' })].map(String);
    expect(pdf).toMatch(/^%PDF[^]*\/Font/);
    expect(svg).toMatch(/<svg[^]*<path/);
    expect(`${pdf}${svg}`).not.toMatch(/\/Subtype \/Image|<image/);
  });

  test('raw bytes are not premultiplied', async () => {
    expect((await pixelsOf(`${BOX}opacity: .2">`, { background: 'transparent' })).at(1, 1)).toEqual([255, 0, 0, 51]);
  });

  test('a JPEG is turned as its EXIF orientation says', async () => {
    const jpeg = createCanvas(40, 20).encodeSync('jpeg');
    const exif = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010006000000000000', 'hex');
    const turned = Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]);
    expect(
      await sizeOf(`<img src="data:image/jpeg;base64,${turned.toString('base64')}">`, { selector: 'img' }),
    ).toEqual([20, 40]);
  });
});

describe('the size of the picture', () => {
  test.each([
    [{ scale: 0.25 }, '', [200, 150]],
    [{ height: 'auto' }, 'min-height: 100vh', [800, 20]],
    [{ height: 'auto' }, 'position: absolute; top: 900px', [800, 920]],
    [{ fullPage: true }, '', [800, 600]],
    [{ fullPage: true }, 'height: 700px; box-shadow: 0 30px', [800, 730]],
    [{ selector: '#a', scale: 2 }, 'transform: rotate(90deg)', [40, 80]],
    [{ clip: { x: 5, y: 900, width: 30, height: 10 }, scale: 2 }, '', [60, 20]],
    [{ clip: { x: 0.4, y: 0, width: 10.4, height: 0.1 }, fullPage: true }, '', [11, 1]],
  ])('%j with %s', async (options, style, expected) => {
    expect(await sizeOf(`${BOX}${style}">`, options as RenderOptions)).toEqual(expected);
  });
});

test('a clip is in the coordinates of the page, however that is scrolled', async () => {
  const page = await load(`${BOX}margin: 2000px 0"></div>`, SMALL);
  const options = { format: 'raw', clip: { x: 39, y: 1999, width: 2, height: 2 } } as const;
  const [white, red] = ['ffffffff', 'ff0000ff'];
  expect((await page.render(options)).toString('hex')).toBe(white + white + red + white);
  page.querySelector('html')!.scrollTop = 700;
  expect((await page.render(options)).toString('hex')).toBe(white + white + red + white);
});

test.each([
  [{ clip: { x: 0, y: 0, width: 0, height: 1 } }, 'INVALID_OPTION', 'clip'],
  [{ clip: { x: 0, y: 0, width: 1, height: 1, scale: 2 } }, 'INVALID_OPTION', 'scale'],
  [{ clip: { x: 0, y: 0, width: 1, height: 1 }, selector: '#a' }, 'INVALID_OPTION', 'clip and selector'],
  [{ width: NaN }, 'INVALID_OPTION', 'width'],
  [{ fromat: 'png' }, 'INVALID_OPTION', 'fromat'],
  [{ background: 'blurple' }, 'INVALID_OPTION', 'blurple'],
  [{ selector: '#b' }, 'ELEMENT_NOT_FOUND', '#b'],
  [{ scale: 100 }, 'LIMIT_EXCEEDED', 'limits.pixelsPerSide'],
  [{ signal: AbortSignal.abort() }, 'ABORTED', 'signal'],
])('%j is refused with %s', async (options, code, cause) => {
  await expect(render(`${BOX}">`, options as RenderOptions)).rejects.toMatchObject({
    name: 'SkewboxError',
    code,
    message: expect.stringContaining(cause),
  });
});

test('a declarative shadow root that cannot be attached gives a warning', async () => {
  const codes = [];
  await render('<ul><template shadowrootmode="open">Hi</template>', { onWarning: ({ code }) => codes.push(code) });
  expect(codes).toEqual(['UNSUPPORTED_ELEMENT']);
});
