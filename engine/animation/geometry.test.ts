import { expect, test } from 'vitest';
import { rectsOf } from '../../reftests/testing.ts';

test.each([
  ['<circle id="a" r="10"/>', 'r: 30px; cx: 100px', [30, -20, 40, 40]],
  ['<rect id="a" width="10" height="10%"/>', 'width: 30px; height: 5px', [0, 0, 20, 10]],
  ['<path id="a" d="M 0 0 L 10 10"/>', 'd: path("M 0 0 L 30 50")', [0, 0, 20, 30]],
])('%s is animated from its attributes', async (shape, end, expected) => {
  const animation = `@keyframes k { to { ${end} } } #a { animation: k 1s linear }`;
  const transition = `svg:hover #a { ${end}; transition: 1s linear }`;
  for (const css of [animation, transition]) {
    expect((await rectsOf(`<style>${css}</style><svg>${shape}</svg>`, { time: 500, hover: 'svg' })).a).toEqual(
      expected,
    );
  }
});
