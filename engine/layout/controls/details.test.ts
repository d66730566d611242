import { expect, test } from 'vitest';
import { rectsOf, resolvedValueOf } from '../../../reftests/testing.ts';

const details = (attributes: string): string => `<style>::details-content { padding: 5px; color: blue }</style>
  <details id="a" ${attributes}><summary style="height: 20px"></summary><p style="margin: 0; height: 30px"></p></details>`;

test('::details-content is a box around the content, which is empty while closed', async () => {
  expect((await rectsOf(details('open'))).a![3]).toBe(60);
  expect((await rectsOf(details(''))).a![3]).toBe(30);
});

test('the content inherits from ::details-content', async () => {
  expect(await resolvedValueOf(details('open'), 'color')).toBe('rgb(0, 0, 255)');
});
