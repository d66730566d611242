import { expect, test } from 'vitest';
import { loadScene } from '../../reftests/testing.ts';
import { serialize } from './index.ts';

const WRITTEN = 'translate(10px, 0px) scale(2, 2) skew(5deg, 0deg) scale(2, 22) translate(0px, 10px)';
const SHORT = 'translate(10px) scale(2) skew(5deg) scale(2, 22) translate(0px, 10px)';

test.each([
  ['spec', SHORT],
  ['browser', WRITTEN],
] as const)('§4.1 under %s', async (compat, expected) => {
  const page = await loadScene(`<p style="transform: ${WRITTEN}">`, { compat });
  expect(page.querySelector('p')!.style.getPropertyValue('transform')).toBe(expected);
  expect(serialize(WRITTEN, { compat })).toBe(expected);
});
