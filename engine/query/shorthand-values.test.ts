import { expect, test } from 'vitest';
import { resolvedValueOf } from '../../reftests/testing.ts';

test.each([
  ['border', 'border: 1px solid', '1px solid rgb(255, 0, 0)'],
  ['border', 'border-left: 1px solid', ''],
  ['border-inline', 'border: 2px dotted blue', '2px dotted rgb(0, 0, 255)'],
  ['border-radius', 'border-radius: 1px 2px / 3px', '1px 2px / 3px'],
  ['border-radius', 'border-radius: 50%', '50%'],
  ['white-space', '', 'normal'],
  ['white-space', 'white-space: nowrap', 'nowrap'],
  ['white-space', 'white-space: pre-line', 'pre-line'],
  ['text-decoration', 'text-decoration: underline', 'underline'],
  ['transition', 'transition: top 0s 2s, color 1s linear', 'top 0s 2s, color 1s linear'],
  ['animation', '', 'none'],
  ['grid-area', 'grid-area: a', 'a'],
  ['grid-area', 'grid-area: 1 / auto / 3', '1 / auto / 3'],
  ['container', 'container: a / size', 'a / size'],
  ['all', '', ''],
  ['box-shadow', 'box-shadow: 1px 2px', 'rgb(255, 0, 0) 1px 2px 0px 0px'],
])('%s of "%s" resolves as in browsers', async (name, style, expected) => {
  expect(await resolvedValueOf(`<p style="color: red; ${style}">`, name)).toBe(expected);
});
