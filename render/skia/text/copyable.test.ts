import { execFileSync } from 'node:child_process';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { loadScene, pixelsOf } from '../../../reftests/testing.ts';
import { FONTS, inFont } from '../../../reftests/testing-fonts.ts';

async function pdfOf(html: string, font: string): Promise<Uint8Array> {
  return (await loadScene(html, { ...inFont(font), width: 400, height: 80 })).render({ format: 'pdf' });
}

/** pdftotext marks right-to-left text with embeddings. */
async function copied(html: string, font: string): Promise<string> {
  const text = execFileSync('pdftotext', ['-', '-'], { input: await pdfOf(html, font), encoding: 'utf8' });
  return text.replace(/[\u202a-\u202e]/g, '').trim();
}

const SAMPLES = [
  ['ligatures', 'An affine office, not shuffled', FONTS.dejaVu],
  ['Arabic', 'السلام عليكم ورحمة', FONTS.dejaVu],
  ['Hebrew', 'שלום עולם', FONTS.sans],
  ['Devanagari', 'क्षत्रिय की कथा', FONTS.devanagari],
  ['ideographs that are also radicals', '日本の山と川、人の言葉', FONTS.japanese],
  ['emoji', 'Go 🚀 now 👨‍👩‍👧 and 1️⃣', FONTS.sans],
];

test.each(SAMPLES)('text with %s is copied from a PDF as it was written', async (_, text, font) => {
  expect(await copied(`<div dir="auto">${text}</div>`, font)).toBe(text);
});

test.each(SAMPLES)('text with %s looks the same in a PDF', async (_, text, font) => {
  const html = `<div style="font-size: 24px">${text}</div>`;
  const png = execFileSync('pdftoppm', ['-png', '-r', '384', '-'], { input: await pdfOf(html, font) });
  const shown = createCanvas(1600, 320).getContext('2d');
  shown.drawImage(await loadImage(png), 0, 0);
  const direct = (await pixelsOf(html, { ...inFont(font), width: 400, height: 80, scale: 4 })).bytes;
  const { data } = shown.getImageData(0, 0, 1600, 320);
  const ink = direct.filter((byte) => byte < 128).length;
  expect(data.filter((byte, at) => Math.abs(byte - direct[at]!) > 128).length).toBeLessThan(ink / 10);
});

test('a shadow is not copied, and transparent text is', async () => {
  const html = '<span style="text-shadow: 0 30px red">one</span> <span style="color: transparent">two</span>';
  expect(await copied(html, FONTS.sans)).toBe('one two');
});
