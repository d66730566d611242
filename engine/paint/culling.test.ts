import { expect, test } from 'vitest';
import { loadScene, pixelsOf } from '../../reftests/testing.ts';
import { rect } from '../geometry/rect.ts';

test('what lies far outside the picture is left out of its display list', async () => {
  const { pipeline } = await loadScene('<p style="margin: 0; height: 500px; background: red">text</p>'.repeat(20));
  const count = (purpose) =>
    pipeline.displayList(rect(0, 0, 200, 200), purpose).filter(({ step }) => step !== 'canvas').length;
  expect([count('area'), count('page')]).toEqual([2, 40]);
});

const FAR = 'position: absolute; top: 1000px; width: 50px; height: 50px';

test.each([
  ['a shadow', `<div style="${FAR}; box-shadow: 0 -1000px lime"></div>`],
  ['a text shadow', `<div style="${FAR}; font-size: 50px; line-height: 1; text-shadow: 0 -1000px lime">\u2588</div>`],
  [
    'a filter',
    `<div style="${FAR}; filter: drop-shadow(0 -1000px lime)"><div style="height: 50px; background: red"></div></div>`,
  ],
  ['a transform', `<div style="${FAR}; translate: 0 -1000px; background: lime"></div>`],
  [
    'a row',
    '<table style="margin-top: -900px; border-spacing: 0"><tr style="background: lime"><td rowspan=2 width=50><td height=9><tr><td height=999></table>',
  ],
])('%s from far outside still shows', async (_, html) => {
  expect((await pixelsOf(html)).at(15, 25)).toEqual([0, 255, 0, 255]);
});
