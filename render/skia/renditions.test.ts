import { createCanvas, loadImage } from '@napi-rs/canvas';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { loadScene, pixelsOf } from '../../reftests/testing.ts';
import { RasterImage } from '../resources/raster/raster-image.ts';
import { anotherCopy, dataUrl, stripes, withOrientation } from '../resources/raster/testing.ts';

const PHOTO = stripes(4000, 2200, 8);
/** The same picture in a size that stays decoded. */
const ORDINARY = stripes(1000, 550, 2);

const image = (file: Buffer, style: string) => `<img src="${dataUrl(file)}" style="display: block; ${style}">`;
const spyOnDecoder = () => vi.spyOn(RasterImage.prototype, 'decode');
afterEach(() => void vi.restoreAllMocks());

describe('a large image', () => {
  test('has its size without being decoded, and is not decoded where it does not show', async () => {
    const decode = spyOnDecoder();
    const page = await loadScene(image(withOrientation(anotherCopy(PHOTO), 6), 'margin-top: 700px'));
    expect(page.querySelector('img')!.getBoundingClientRect()).toMatchObject({ width: 2200, height: 4000 });
    await page.render();
    expect(decode).not.toHaveBeenCalled();
  });

  test('counts only for the pixels that show', async () => {
    const html = [1, 2, 3].map(() => image(anotherCopy(PHOTO), 'width: 100px')).join('');
    const { at } = await pixelsOf(html, { limits: { totalImagePixels: 3 * 100 * 55 } });
    expect([0, 55, 110].map((y) => at(10, y + 10)[0])).toEqual([254, 254, 254]);
    await expect(pixelsOf(html, { limits: { totalImagePixels: 16_000 } })).rejects.toThrow('totalImagePixels');
  });

  test('is sharp in a later picture at a larger scale', async () => {
    const page = await loadScene(image(anotherCopy(PHOTO), 'width: 100px'), { width: 100, height: 55 });
    const contrastAt = async (scale: number) => {
      const lastRow = (await page.render({ format: 'raw', scale })).subarray(-400 * scale);
      const greens = lastRow.filter((_, index) => index % 4 === 1);
      return Math.max(...greens) - Math.min(...greens);
    };
    expect(await contrastAt(1)).toBeLessThan(20);
    expect(await contrastAt(10)).toBeGreaterThan(230);
  });

  test.each<[string, (file: Buffer) => string]>([
    ['cropped', (file) => image(file, 'width: 60px; height: 60px; object-fit: cover; margin: -9px')],
    ['turned', (file) => image(file, 'width: 100px; rotate: 200deg')],
    ['in perspective', (file) => image(file, 'width: 100px; transform: perspective(400px) rotateY(30deg)')],
    ['as stored', (file) => image(withOrientation(file, 7), 'width: 100px; image-orientation: none')],
    ['upright', (file) => image(withOrientation(file, 7), 'width: 55px')],
    ['tiled', (file) => `<body style="background: url(${dataUrl(file)}) 0 0 / 40px">`],
    [
      'as a mask',
      (file) => `<p style="height: 55px; background: blue; mask: url(${dataUrl(file)}) 0 0 / 100px luminance">`,
    ],
    [
      'as a border',
      (file) => `<p style="width: 20px; border: 20px solid; border-image: url(${dataUrl(file)}) 40% fill">`,
    ],
  ])('looks like a small one when %s', async (_name, scene) => {
    const [large, small] = [(await pixelsOf(scene(PHOTO))).bytes, (await pixelsOf(scene(ORDINARY))).bytes];
    expect(small.some((value) => value < 200)).toBe(true);
    expect(large.filter((value, index) => Math.abs(value - small[index]!) > 60).length).toBeLessThan(100);
  });

  test('is decoded once for the renders that show it alike, and twice for all the frames of a film', async () => {
    const decode = spyOnDecoder();
    const html = image(anotherCopy(PHOTO), 'width: 100px');
    expect((await pixelsOf(html)).bytes.equals((await pixelsOf(html)).bytes)).toBe(true);
    expect(decode).toHaveBeenCalledTimes(1);
    const page = await loadScene(html);
    for (const scale of [0.2, 0.3, 0.4, 0.5]) await page.render({ scale });
    expect(decode).toHaveBeenCalledTimes(3);
  });

  test('that cannot be decoded has a warning', async () => {
    const broken = anotherCopy(PHOTO);
    // The frame's header then gives it 5 bits a sample.
    broken[broken.indexOf(Buffer.of(0xff, 0xc0)) + 4] = 5;
    const page = await loadScene(image(broken, 'width: 100px'));
    await page.render();
    expect(page.warnings.map(({ message }) => message)).toEqual(['a data URL was not drawn: it is damaged.']);
  });
});

test.each([1, 2])(
  'an ordinary photo is decoded once for two cards, and is as Skia draws it at scale %d',
  async (scale) => {
    const decode = spyOnDecoder();
    const file = stripes(1000, 550, 3);
    const context = createCanvas(300 * scale, 300 * scale).getContext('2d');
    context.imageSmoothingQuality = 'medium';
    context.scale(scale, scale);
    context.drawImage(await loadImage(file), -7, 0, 430, 300);
    for (const title of ['a', 'b']) {
      const html = `<title>${title}</title>${image(file, 'width: 430px; height: 300px; margin-left: -7px')}`;
      expect((await pixelsOf(html, { width: 300, height: 300, scale })).bytes.equals(context.canvas.data())).toBe(true);
    }
    expect(decode).toHaveBeenCalledTimes(1);
  },
);
