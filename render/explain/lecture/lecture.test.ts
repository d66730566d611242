import { createCanvas, loadImage } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { loadScene } from '../../../reftests/testing.ts';
import { prepareLecture } from './lecture.ts';

const SIZE = { width: 60, height: 40 };

async function lectureOf(html, options = {}) {
  const page = await loadScene(html, { ...SIZE, ...options });
  return { page, ...(await prepareLecture(page.pipeline, 'test')) };
}

async function compose({ width, height }, patches) {
  const context = createCanvas(width, height).getContext('2d');
  context.fillStyle = 'white';
  context.fillRect(0, 0, width, height);
  for (const patch of patches.filter(Boolean)) {
    context.drawImage(await loadImage(Buffer.from(patch.png, 'base64')), patch.x, patch.y);
  }
  return Buffer.from(context.getImageData(0, 0, width, height).data);
}

const patchesOf = (steps) => steps.map(({ patch }) => patch);

test('each step is the picture so far, inside groups too', async () => {
  const scene = (second) => `<style>p { margin: 0; width: 30px; height: 20px }</style><div style="opacity: 0.5">
    <p style="background: red"></p><p style="margin: -10px 10px; background: ${second}">`;
  const { page, picture, paintSteps } = await lectureOf(scene('blue'));
  const halfway = await loadScene(scene('none'), SIZE);
  const raw = { format: 'raw', scale: 2 };
  expect(paintSteps.map(({ end }) => end)).toEqual([1, 2]);
  expect((await compose(picture, [paintSteps[0].patch])).equals(await halfway.render(raw))).toBe(true);
  expect((await compose(picture, patchesOf(paintSteps))).equals(await page.render(raw))).toBe(true);
});

test('many items share steps, which still add up to the picture, and the page says so', async () => {
  const { picture, paintSteps, notes } = await lectureOf(
    '<i style="float: left; padding: 0.5px; background: red"></i>'.repeat(1200),
  );
  expect([paintSteps.length, paintSteps.at(-1).end, notes]).toEqual([500, 1200, [expect.stringContaining('merged')]]);
  expect((await compose(picture, patchesOf(paintSteps))).equals(await compose(picture, [picture]))).toBe(true);
});

test('a very tall page is cut off, and says so', async () => {
  const { area, notes } = await lectureOf('<div style="height: 90000px">');
  expect([area.height, notes]).toEqual([4000, ['The picture shows only the first 4000 px of the page.']]);
});

test('moments cover the timeline, each with its own picture, and leave the page where it was', async () => {
  const { page, picture, moments } = await lectureOf(
    `<style>@keyframes k { to { translate: 32px } }</style><div style="width: 8px; height: 8px; background: red; animation: k 1s linear">`,
    { time: 250 },
  );
  expect(moments.map(({ time }) => time)).toEqual(Array.from({ length: 33 }, (_, index) => (index * 1000) / 32));
  expect(Object.values(moments[16].changes)[0].polygon[0].x).toBe(16);
  expect(page.querySelector('div').getBoundingClientRect().x).toBe(8);
  page.seek(500);
  expect(
    (await compose(picture, [picture, moments[16].patch])).equals(await page.render({ format: 'raw', scale: 1.5 })),
  ).toBe(true);
});
