import { describe, expect, test } from 'vitest';
import { loadScene, rectsOf } from '../../../reftests/testing.ts';
import { serializeTransformList } from '../../transform/serialize.ts';
import { attributeDomain } from './attribute-domain.ts';

type Moment = number | 'end';

async function read<T>(
  markup: string,
  times: Moment[],
  what: (page: Awaited<ReturnType<typeof loadScene>>) => T,
): Promise<T[]> {
  const page = await loadScene(`<svg>${markup}</svg>`);
  return times.map((time) => (page.seek(time), what(page)));
}

/** The x of a rectangle that stands at 7 when it is not animated. */
function xAt(animations: string, ...times: Moment[]): Promise<number[]> {
  const markup = `<rect id="a" x="7" width="1" height="1">${animations}</rect>`;
  return read(markup, times, (page) => Number(page.querySelector('#a')!.getBoundingClientRect().x.toFixed(2)));
}

function transformsAt(markup: string, ...times: Moment[]): Promise<string[]> {
  return read(markup, times, (page) =>
    serializeTransformList(page.pipeline.styles.of(page.querySelector('#a')!.node).transform),
  );
}

describe('<animate>', () => {
  test.each<[string, Moment[], number[]]>([
    ['from="0" to="100"', [250, 1000, 'end'], [25, 7, 7]],
    ['from="10" by="20" fill="freeze"', [500, 'end'], [20, 30]],
    ['by="20"', [500], [17]],
    ['to="17"', [500], [12]],
    ['from="0" to="100" additive="sum"', [500], [57]],
    ['values="0; 10; 100" keyTimes="0; 0.8; 1"', [400, 900], [5, 55]],
    ['values="0; 10; 100" calcMode="discrete"', [300, 400, 700], [0, 10, 100]],
    ['values="0; 10; 100" calcMode="paced"', [500], [50]],
    ['values="0; 100" calcMode="spline" keySplines=".25 .1 .25 1"', [500], [80.24]],
    ['from="0" to="10" repeatCount="2.5" accumulate="sum" fill="freeze"', [1500, 'end'], [15, 25]],
    ['from="0" to="10" repeatDur="2s" fill="freeze"', [1500, 5000], [5, 10]],
    ['from="0" to="10" repeatCount="indefinite"', [7500, 'end'], [5, 0]],
    ['from="0" to="10" begin="-0.5s; 00:02"', [0, 1000, 2100], [5, 7, 1]],
    ['from="0" to="10" end="300ms" fill="freeze"', [900], [3]],
    ['from="0" to="10" begin="0s; 0.5s"', [600], [1]],
    ['from="0" to="10" begin="0s; 0.5s" restart="never"', [600], [6]],
    ['from="0" to="10" begin="click"', [500, 'end'], [7, 7]],
  ])('%s', async (attributes, times, expected) => {
    expect(await xAt(`<animate attributeName="x" dur="1s" ${attributes}/>`, ...times)).toEqual(expected);
  });

  test('blends a presentation attribute as its property', async () => {
    const markup =
      '<rect id="a" style="fill: green"><animate attributeName="fill" from="#000" to="#c80000" dur="1s"/></rect>';
    expect(
      await read(markup, [500], (page) => page.getComputedStyle(page.querySelector('#a')!).getPropertyValue('fill')),
    ).toEqual(['rgb(100, 0, 0)']);
  });

  test('blends path data number by number, but not the flags of an arc', () => {
    expect(attributeDomain('d').interpolate('M0,0a1 1 0 01 4,4z', 'M8 8 a5,5 0 1 1 8 8Z', 0.25)).toBe(
      'M2 2a 2 2 0 0 1 5 5Z',
    );
    expect(attributeDomain('d').interpolate('M0 0L1 1', 'M0 0l1 1', 0.5)).toBeUndefined();
  });

  test('with wrong key times has no effect, and says so', async () => {
    const page = await loadScene(
      '<svg><rect x="7" width="1" height="1"><animate attributeName="x" values="1;2;3" keyTimes="0;1" dur="1s"/>',
    );
    expect(page.querySelector('rect')!.getBoundingClientRect().x).toBe(7);
    expect(page.warnings).toMatchObject([{ code: 'INVALID_ATTRIBUTE', message: expect.stringContaining('keyTimes') }]);
  });
});

describe('timing', () => {
  test("<set> without a duration lasts, and so shows at 'end'", async () => {
    expect(await xAt('<set attributeName="x" to="50" begin="1s"/>', 999, 1000, 'end')).toEqual([7, 50, 50]);
  });

  test('the animation that began last lies on top', async () => {
    expect(
      await xAt('<set attributeName="x" to="2" begin="2s"/><set attributeName="x" to="1" begin="1s"/>', 1500, 2500),
    ).toEqual([1, 2]);
  });

  test('two animations can start each other for ever', async () => {
    const pair = `<animate id="out" attributeName="x" from="0" to="10" dur="1s" begin="0s; go-back.end + 1s"/>
      <animate id="go-back" attributeName="x" from="30" to="20" dur="1s" begin="out.end"/>`;
    expect(await xAt(pair, 500, 1500, 2500, 30_500, 'end')).toEqual([5, 25, 7, 5, 0]);
  });

  test('one can begin before the begin that it waits for', async () => {
    expect(
      await xAt(
        '<set id="s" attributeName="y" to="1" begin="3s"/><set attributeName="x" to="1" begin="s.begin-2s"/>',
        500,
        1500,
      ),
    ).toEqual([7, 1]);
  });
});

test("an SVG image follows its page's time", async () => {
  const svg = `<svg xmlns='http://www.w3.org/2000/svg' width='1' height='1'><rect width='1' height='1'><set attributeName='fill' to='red' begin='1s'/></rect></svg>`;
  const page = await loadScene(`<img style="display: block" src="data:image/svg+xml,${svg}">`, { width: 1, height: 1 });
  expect([...(await page.render({ format: 'raw' }))]).toEqual([0, 0, 0, 255]);
  page.seek(1000);
  expect([...(await page.render({ format: 'raw' }))]).toEqual([255, 0, 0, 255]);
});

describe('§8', () => {
  test('Example 9: a scale by 1 starts from 0', async () => {
    const markup =
      '<rect id="a"><animateTransform attributeName="transform" type="scale" by="1" dur="5s" fill="freeze"/></rect>';
    expect(await transformsAt(markup, 0, 2000, 5000)).toEqual(['scale(0, 0)', 'scale(0.4, 0.4)', 'scale(1, 1)']);
  });

  test('Example 10: both attribute names animate one property, post-multiplied', async () => {
    const markup = `<linearGradient id="a" gradientTransform="scale(2)">
      <animate attributeName="gradientTransform" from="scale(2)" to="scale(4)" dur="3s" additive="sum"/>
      <animate attributeName="transform" from="translate(0, 0)" to="translate(100px, 100px)" dur="3s" additive="sum"/>
    </linearGradient>`;
    expect(await transformsAt(markup, 1500)).toEqual(['scale(2) scale(3) translate(50px, 50px)']);
  });

  test('repeats of a scale accumulate by summing', async () => {
    const markup =
      '<rect id="a"><animateTransform attributeName="transform" type="scale" from="1" to="2" dur="1s" repeatCount="3" accumulate="sum"/></rect>';
    expect(await transformsAt(markup, 2500)).toEqual(['scale(5.5, 5.5)']);
  });

  test('transform-origin is animatable', async () => {
    expect(
      await xAt(
        '<set attributeName="transform" to="scale(2)"/><animate attributeName="transform-origin" from="0 0" to="8 0" dur="1s"/>',
        500,
      ),
    ).toEqual([10]);
  });
});

describe('<animateMotion>', () => {
  test('moves along a path at an even speed, outside the transform', async () => {
    const motion = '<animateMotion path="M0 0H10V10H30" dur="4s"/><set attributeName="transform" to="scale(2)"/>';
    expect(await xAt(motion, 500, 1500, 3000)).toEqual([19, 24, 34]);
  });

  test('follows key points, and turns with the path', async () => {
    expect(
      await xAt('<animateMotion path="M0 0H100" keyPoints="1;0" keyTimes="0;1" rotate="auto-reverse" dur="1s"/>', 250),
    ).toEqual([67]);
  });
});

describe('transform lists', () => {
  const animate = (attributes: string): string => `<g id="a"><animate attributeName="transform" ${attributes}/></g>`;

  test.each([
    ['matrix(0 0 0 0 0 0); scale(2); scale(4)', ['scale(2)', 'scale(2)']],
    ['scale(4); scale(2); matrix(0 0 0 0 0 0)', ['scale(2)', 'scale(2)']],
  ])('§13: a singular matrix anywhere in %s makes it all discrete', async (values, expected) => {
    expect(await transformsAt(animate(`values="${values}" dur="3s"`), 1100, 1900)).toEqual(expected);
  });

  test('Example 9 gives no warning', async () => {
    const animation = '<animateTransform attributeName="transform" type="scale" by="1" dur="5s" fill="freeze"/>';
    const page = await loadScene(
      `<svg><rect width="9" height="9">${animation}<set attributeName="x" to="1" fill="remove"/></rect></svg>`,
    );
    expect(page.warnings).toEqual([]);
  });

  test.each([
    ['rect', 'gradientTransform', 'none'],
    ['linearGradient', 'patternTransform', 'none'],
    ['pattern', 'patternTransform', 'scale(2)'],
  ])('§8.3: on <%s>, %s gives %s', async (name, attribute, expected) => {
    const markup = `<${name} id="a"><set attributeName="${attribute}" to="scale(2)"/></${name}>`;
    expect(await transformsAt(markup, 0)).toEqual([expected]);
  });

  test('§8.1: repeats of lists that do not match are post-multiplied', async () => {
    const markup = animate('from="rotate(0)" to="translate(10) scale(2)" dur="1s" repeatCount="9" accumulate="sum"');
    expect(await transformsAt(markup, 2000, 3000)).toEqual([
      'matrix(4, 0, 0, 4, 30, 0) rotate(0deg)',
      'matrix(8, 0, 0, 8, 70, 0) rotate(0deg)',
    ]);
  });
});

test.each([
  ['to="50%"', 100],
  ['from="1em" to="84"', 50],
  ['by="10%"', 65],
])('lengths in two units blend: %s', async (values, width) => {
  const svg = `<svg><rect id="a" width="50" height="9"><animate attributeName="width" ${values} dur="1s"/></rect></svg>`;
  expect((await rectsOf(svg, { time: 500 })).a![2]).toBe(width);
});
