import { expect, test } from 'vitest';
import { loadScene } from '../../../reftests/testing.ts';

async function childrenUnder(parents, child) {
  const page = await loadScene(parents.map((style) => `<div style="${style}"><p style="${child}"></p></div>`).join(''));
  return page.querySelectorAll('p').map(({ node }) => page.pipeline.styles.of(node));
}

test('children share a style where their parents differ in nothing that is inherited', async () => {
  const [a, b, c] = await childrenUnder(['width: 1px', 'width: 2px', 'font-size: 20px'], 'height: 1em');
  expect(a).toBe(b);
  expect([a.height, c.height]).toEqual([16, 20]);
});

test.each([
  [['width: 1px', 'width: 2px'], 'width: inherit'],
  [['--w: 1px', '--w: 2px'], 'width: var(--w)'],
  [['container-type: size; width: 100px', 'container-type: size; width: 200px'], 'width: 1cqw'],
])('under %j, %s is not shared', async (parents, child) => {
  expect((await childrenUnder(parents, child)).map(({ width }) => width)).toEqual([1, 2]);
});
