import { expect, test } from 'vitest';
import { loadScene, pixelsOf, rectsOf } from '../../../reftests/testing.ts';

const image = (width: number): string =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${width}"/>`)}`;

async function sizeOf(html: string): Promise<number[]> {
  return (await rectsOf(html)).a!.slice(2);
}

test('srcset gives the candidate for one pixel per px, and its density scales it', async () => {
  expect(await sizeOf(`<img id="a" src="${image(10)}" srcset="${image(60)} 2x">`)).toEqual([10, 10]);
  expect(await sizeOf(`<img id="a" srcset="${image(60)} 2x, ${image(120)} 3x">`)).toEqual([30, 30]);
});

test('sizes says how wide a width descriptor is shown', async () => {
  const html = `<img id="a" srcset="${image(100)} 100w" sizes="(max-width: 500px) 20px, 5vw">`;
  expect(await sizeOf(html)).toEqual([40, 40]);
});

test('a picture takes its first source whose media and type apply', async () => {
  const html = `<picture>
    <source media="(max-width: 100px)" srcset="${image(1)}"><source type="image/jxl" srcset="${image(2)}">
    <source srcset="${image(3)}"><img id="a" src="${image(4)}">
  </picture>`;
  expect(await sizeOf(html)).toEqual([3, 3]);
});

test('a broken image is an icon, nothing, or a frame of its given size', async () => {
  expect(await sizeOf('<img id="a" src="data:,">')).toEqual([16, 16]);
  expect(await sizeOf('<img id="a" src="data:," alt="">')).toEqual([0, 0]);
  expect(await sizeOf('<img id="a" src="data:," width="100" height="50">')).toEqual([100, 50]);
});

test('a frame has the default size', async () => {
  const page = await loadScene('<iframe srcdoc="x" style="border: 0"></iframe>');
  expect(page.querySelector('iframe')!.getBoundingClientRect()).toMatchObject({ width: 300, height: 150 });
});

test('an inline svg clips its content', async () => {
  const pixels = await pixelsOf('<svg width="10" height="10"><rect width="50" height="50"/></svg>');
  expect(pixels.at(30, 30)).toEqual([255, 255, 255, 255]);
});

test('a broken image that is a block holds its icon', async () => {
  const { a } = await rectsOf('<img id="a" src="none.png" alt="a" style="display: block; line-height: 10px">');
  expect(a![3]).toBe(16);
});
