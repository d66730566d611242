import { expect, test } from 'vitest';
import { load } from '../../render/index.ts';

const far = '<div style="height: 900px"></div>';
const rows = '<tr><td rowspan="40">a<td>b' + '<tr><td>c'.repeat(60);

test.each([
  `<table border style="border-collapse: collapse"><col style="background: linear-gradient(red, blue)">${rows}</table>`,
  `<table border style="margin-top: -700px; border-collapse: collapse"><tbody style="background: linear-gradient(red, blue)">${rows}</table>`,
  `<table><col style="background: red"><tbody style="background: blue"><tr style="position: absolute"><td>a${rows}</table>`,
  `${far}<div><p style="position: relative; top: -900px">relative</div>`,
  `${far}<div><p style="position: absolute; top: 0">absolute</div>`,
  `${far}<div><p style="translate: 0 -900px">moved</div>`,
  `${far}<div><p style="box-shadow: 0 -900px red">shadow</div>`,
  `${far}<div><p style="outline: 850px solid red">outline</div>`,
  `${far}<div><svg style="overflow: visible"><rect y="-900" width="50" height="50"/></svg></div>`,
  `<div style="filter: drop-shadow(0 -900px red)">${far}<div><p>filtered</div></div>`,
])('a picture from a scene without what is out of view equals one from the whole: %s', async (html) => {
  const [fresh, whole] = await Promise.all([0, 1].map(() => load(html, { width: 100, height: 100 })));
  void whole.pipeline.scene;
  const [picture, expected] = await Promise.all([fresh, whole].map((page) => page.render({ format: 'raw' })));
  expect(picture.some((byte) => byte < 255)).toBe(true);
  expect(picture.equals(expected)).toBe(true);
});
