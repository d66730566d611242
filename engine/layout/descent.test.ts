import { expect, test } from 'vitest';
import { rectsOf } from '../../reftests/testing.ts';

/** With `<html>`, `<body>` and the innermost box, this is the most that the limit allows. */
const DEPTH = 509;

test.each([
  'display: flex',
  'display: flex; flex-flow: column wrap',
  'display: grid',
  'display: table',
  'display: inline-block; vertical-align: top',
  'float: left',
  'position: absolute',
])('boxes with %s nest as deep as elements may', async (css) => {
  const innermost = '<p id="a" style="margin: 0; width: 5px; height: 5px">';
  const { a } = await rectsOf(`<style>div { ${css}; padding-top: 1px }</style>${'<div>'.repeat(DEPTH)}${innermost}`);
  expect(a).toEqual([0, DEPTH, 5, 5]);
});
