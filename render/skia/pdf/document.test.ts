import { execFileSync, spawnSync } from 'node:child_process';
import { createCanvas, ImageData } from '@napi-rs/canvas';
import { render, type RenderOptions } from 'skewbox';
import { describe, expect, test } from 'vitest';
import { pixelsOf } from '../../../reftests/testing.ts';

const pdfOf = (html: string, options?: RenderOptions): Promise<Buffer> =>
  render(`<!doctype html><body style="margin: 0">${html}`, { width: 200, height: 200, format: 'pdf', ...options });
const info = (pdf: Buffer, ...flags: string[]): string =>
  String(execFileSync('pdfinfo', [...flags, '-'], { input: pdf }));

/** Red to the right and green downwards, with grain that a lossless format cannot pack. */
function photo(orientation: number = 1): Buffer {
  const image = new ImageData(320, 240);
  for (let i = 0; i < 320 * 240; i++) {
    image.data.set(
      [((i % 320) / 320) * 255, (i / 320 / 240) * 255, (Math.imul(i * i, 2654435761) >>> 27) + 100, 255],
      4 * i,
    );
  }
  const canvas = createCanvas(320, 240);
  canvas.getContext('2d').putImageData(image, 0, 0);
  const jpeg = canvas.encodeSync('jpeg', 90);
  const exif = Buffer.from(
    `ffe100224578696600004d4d002a0000000800010112000300000001000${orientation}000000000000`,
    'hex',
  );
  return Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]);
}
const urlOf = (jpeg: Buffer): string => `data:image/jpeg;base64,${jpeg.toString('base64')}`;

/** The mean difference in red and green between our pixels and those that Poppler makes of our PDF. */
async function differenceInViewer(html: string, pdf: Buffer): Promise<number> {
  const { stdout, stderr } = spawnSync('pdftoppm', ['-r', '96', '-'], { input: pdf });
  expect(String(stderr)).toBe('');
  const [theirs, { bytes: ours }] = [stdout.subarray(-3 * 200 * 200), await pixelsOf(html)];
  let sum = 0;
  for (let i = 0; i < 200 * 200; i++) {
    sum += Math.abs(theirs[3 * i]! - ours[4 * i]!) + Math.abs(theirs[3 * i + 1]! - ours[4 * i + 1]!);
  }
  return sum / (2 * 200 * 200);
}

describe('a JPEG stays a JPEG, stored once', () => {
  test.each([
    ['an image', '<img src="URL" width=160>'],
    ['shown twice', '<img src="URL" width=90><img src="URL" width=70 style="rotate: 20deg">'],
    [
      'cropped and faded',
      '<img src="URL" width=120 height=160 style="object-fit: cover; border-radius: 30px; opacity: .5">',
    ],
    ['a repeated background', '<div style="height: 180px; background: url(URL) 30px 20px / 120px"></div>'],
    ['faded with its neighbour', '<div style="opacity: .5"><img src="URL" width=160><hr></div>'],
    ['a border image', '<div style="height: 80px; border: 40px solid; border-image: url(URL) 60 fill"></div>'],
  ])('%s', async (_, markup) => {
    const html = markup.replaceAll('URL', urlOf(photo()));
    const pdf = await pdfOf(html);
    expect(pdf.length).toBeLessThan(1.5 * photo().length);
    expect(await differenceInViewer(html, pdf)).toBeLessThan(4);
  });

  test.each([2, 3, 4, 5, 6, 7, 8])('in EXIF orientation %i, which is then left out', async (orientation) => {
    const html = `<img src="${urlOf(photo(orientation))}" width=120>`;
    const pdf = await pdfOf(html);
    expect([pdf.includes('/DCTDecode'), pdf.includes('Exif')]).toEqual([true, false]);
    expect(await differenceInViewer(html, pdf)).toBeLessThan(4);
  });
});

test.each([
  'filter: invert(1)',
  'mask: linear-gradient(black, transparent)',
  'transform: perspective(300px) rotateY(30deg)',
])('a photo under %s becomes another JPEG', async (style) => {
  const html = `<style>body { background: blue }</style><img src="${urlOf(photo())}" width=160 style="border-radius: 40px; ${style}">`;
  const pdf = await pdfOf(html);
  expect([pdf.includes('/DCTDecode'), pdf.length < 1.5 * photo().length]).toEqual([true, true]);
  expect(await differenceInViewer(html, pdf)).toBeLessThan(4);
});

test("it has the page's title", async () => {
  expect(info(await pdfOf('<title> Résumé\n 日本 </title>'))).toMatch(/^Title: +Résumé 日本$/m);
  expect(info(await pdfOf('<svg><title>A tooltip</title></svg>'))).not.toContain('Title');
});

describe('links', () => {
  const urlsOf = async (html: string): Promise<string[]> =>
    info(await pdfOf(html), '-url').match(/(?<=Annotation +)\S+/g) ?? [];

  test('are resolved against a base on the web, and otherwise stay as they are', async () => {
    expect(await urlsOf('<base href="https://example.com/a/"><a href="../é">x</a>')).toEqual([
      'https://example.com/%C3%A9',
    ]);
    expect(await urlsOf('<a href="b/é.html">x</a> <a href="mailto:a@example.com">y</a>')).toEqual([
      'b/%C3%A9.html',
      'mailto:a@example.com',
    ]);
  });

  test('that start within a pixel get one annotation', async () => {
    expect(await urlsOf('See <a href="https://example.com/">this <b>link</b></a>')).toEqual(['https://example.com/']);
  });

  test('that run a script, cannot be seen or lead nowhere are left out', async () => {
    const pdf = await pdfOf(`<a href=" Java\nScript:alert(1)">x</a> <a href="#none">x</a>
      <a href="https://example.com" style="visibility: hidden">x</a>
      <div style="overflow: hidden; height: 0"><a href="https://example.com">x</a></div>`);
    expect(pdf.includes('/Link')).toBe(false);
  });

  test('cover their transformed boxes, in points from the bottom', async () => {
    const html =
      '<a href="https://example.com" style="display: block; width: 40px; height: 20px; translate: 60px 20px">';
    const pdf = await pdfOf(html, { clip: { x: 20, y: 0, width: 100, height: 100 }, scale: 2 });
    expect(String(pdf).match(/\/Rect \[.*\]/g)).toEqual(['/Rect [60 90 120 120]']);
  });

  test('to a fragment lead to its element', async () => {
    const pdf = await pdfOf('<a href="#end">x</a><p id=end style="position: absolute; top: 100px; margin: 0">y');
    expect(String(pdf)).toContain('/Dest /end');
    expect(info(pdf, '-dests')).toMatch(/XYZ +0 +75 .*"end"/);
  });
});
