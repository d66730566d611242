import { expect, test } from 'vitest';
import { loadScene, rectsOf } from '../../reftests/testing.ts';

test.each([
  ['offset: path("M 0 0 H 100 V 100") 25%', [40, -5, 20, 10]],
  ['offset: path("M 0 0 H 100 V 100") 150px', [95, 40, 10, 20]],
  ['offset: path("M 0 0 H 100 V 100") 900px 0deg / 0 0', [100, 100, 20, 10]],
  ['offset: circle(40px) 125% 0deg', [40, 85, 20, 10]],
  ['offset: border-box 50% 0deg', [90, 95, 20, 10]],
  ['offset: path("M 0 0 H 100") 100%; scale: 2; transform: translate(5px)', [180, -15, 40, 20]],
])('%s', async (style, expected) => {
  const box = `<div id="a" style='width: 20px; height: 10px; ${style}'></div>`;
  expect((await rectsOf(`<div style="width: 100px; height: 100px">${box}</div>`)).a).toEqual(expected);
});

test.each([
  ['offset: ray(90deg) 100% 0deg', [90, 45, 20, 10]],
  ['offset: ray(90deg contain) 100% 0deg', [80, 45, 20, 10]],
  ['offset: ray(180deg sides at 20px 30px) 100%', [15, 90, 10, 20]],
  ['offset: 20px 30px ray(90deg closest-side) 200%', [50, 25, 20, 10]],
  ['offset: 20px 40px ray(90deg farthest-corner) 100%', [110, 35, 20, 10]],
  ['offset: auto ray(90deg) 30px; position: relative; top: 7px', [20, 2, 20, 10]],
  ['offset: 20px 30px circle(10px) 0% 0deg', [20, 25, 20, 10]],
  ['offset: 20px 30px circle(10px at center) 0% 0deg', [50, 45, 20, 10]],
  ['offset: url(#p) 50% 0deg', [30, 55, 20, 10]],
  ['offset: url(#missing) 50%', [-10, -5, 20, 10]],
  ['offset: path("M 30 40 h 0 z") 20%', [20, 35, 20, 10]],
  ['animation: turn 2s -1s linear; offset-distance: 10px', [50, 45, 20, 10]],
])('%s', async (style, expected) => {
  const sheet = '<style>@keyframes turn { from { offset-path: ray(0deg) } to { offset-path: ray(180deg) } }</style>';
  const box = `<div id="a" style='width: 20px; height: 10px; ${style}'></div>`;
  const shape = '<svg><line id="p" y1="60" x2="80" y2="60"/></svg>';
  expect((await rectsOf(`${sheet}<div style="width: 100px; height: 100px">${box}</div>${shape}`)).a).toEqual(expected);
});

test.each([0, 10, 25, 50, 75])('%i%% of the way round a circle, a box lies along the tangent', async (percent) => {
  const page = await loadScene(
    `<div style="width: 20px; height: 10px; offset: circle(33.3px at 50.1px 0.7px) ${percent}%">`,
  );
  const [cos, sin] = (await page.explain()).boxes.at(-1)!.ctm;
  const wanted = (percent / 100 + 0.25) * 2 * Math.PI;
  expect([cos, sin]).toEqual([expect.closeTo(Math.cos(wanted), 2), expect.closeTo(Math.sin(wanted), 2)]);
});

test('the edge of an inner box has the radii of the border', async () => {
  const box = '<div id="a" style="width: 0; offset-path: content-box"></div>';
  expect((await rectsOf(`<div style="height: 90px; padding: 10px; border-radius: 30px">${box}</div>`)).a).toEqual([
    40, 10, 0, 0,
  ]);
});

test.each([
  ['offset: path("M 10 20 h 100") 50%', [65, 25, 10, 10]],
  ['offset: path("M 10 20 h 100") 50% / center; transform-box: fill-box', [55, 15, 10, 10]],
  ['offset: ray(90deg sides) 100%', [205, 55, 10, 10]],
])('an SVG shape with %s', async (style, expected) => {
  const shape = `<rect id="a" x="5" y="5" width="10" height="10" style='${style}'/>`;
  expect((await rectsOf(`<svg width="200" height="100">${shape}</svg>`)).a).toEqual(expected);
});
