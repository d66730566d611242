import { expect, test } from 'vitest';
import { loadScene, pixelsOf } from '../../reftests/testing.ts';

const box = (style: string, content: string = ''): string =>
  `<div style="position: absolute; width: 50px; height: 50px; ${style}">${content}</div>`;

async function svgOf(html: string): Promise<string> {
  return String(await (await loadScene(html, { width: 200, height: 200 })).render({ format: 'svg' }));
}

test('a layer has two pixels for each of the picture', async () => {
  expect(await svgOf(box('background: red; filter: invert(1)'))).toMatch(/<image [^>]*width="100" height="100"/);
});

test('clip paths, and opacity where nothing overlaps, stay vectors', async () => {
  expect(await svgOf(box('opacity: 0.5; clip-path: circle()', 'one two <b>three</b>'))).not.toContain('<image');
});

test.each([
  'opacity: 0.5; background: blue; outline: 20px solid lime; outline-offset: -25px',
  'background: blue; mix-blend-mode: screen',
  'backdrop-filter: invert(1)',
])('SVG output shows %s', async (style) => {
  const html = box('background: red') + box(style);
  const image = `<img src="data:image/svg+xml;base64,${btoa(await svgOf(html))}">`;
  const [written, direct] = [await pixelsOf(image), await pixelsOf(html)];
  for (const channel of [0, 1, 2]) expect(written.at(15, 15)[channel]).toBeCloseTo(direct.at(15, 15)[channel]!, -0.5);
});

test('a backdrop filter warns where the page is translucent', async () => {
  const page = await loadScene(box('backdrop-filter: blur(2px)'));
  await page.render({ format: 'pdf' });
  expect(page.warnings).toEqual([]);
  await page.render({ format: 'pdf', background: 'transparent' });
  expect(page.warnings.map(({ code }) => code)).toEqual(['EFFECT_APPROXIMATED']);
});
