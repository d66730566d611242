import { expect, test } from 'vitest';
import { loadScene, looksSame } from '../../../reftests/testing.ts';

test.each([
  ['system: cyclic; symbols: a b; suffix: ") "', 3, 'a) '],
  ['system: fixed 2; symbols: a b', 3, 'b. '],
  ['system: fixed; symbols: a b; fallback: upper-roman', 3, 'III. '],
  ['symbols: "*" "+"', 4, '++. '],
  ['symbols: "*"', 99999, '99999. '],
  ['system: alphabetic; symbols: x y', 4, 'xy. '],
  ['system: numeric; symbols: o l; pad: 5 o', -5, '-olol. '],
  ['system: additive; additive-symbols: 5 V, 1 I', 7, 'VII. '],
  ['system: extends lower-alpha; prefix: "("; suffix: ") "', 2, '(b) '],
  ['system: extends lower-alpha; range: 5 infinite', 2, '2. '],
  ['system: extends decimal; negative: "(" ")"; pad: 4 "0"', -2, '(02). '],
  ['system: extends lower-alpha; range: 1 2; range: 3 1', 2, 'b. '],
  ['system: additive; additive-symbols: 2 x, 0 z', 0, 'z. '],
  ['system: extends own; range: 5 6; fallback: own', 2, '2. '],
])('%s writes %d as %j', async (descriptors, value, text) => {
  const list = (type: string): string => `<ol start="${value}" style='list-style: ${type} inside'><li>z</ol>`;
  expect(await looksSame(`<style>@counter-style own { ${descriptors} }</style>${list('own')}`, list(`"${text}"`))).toBe(
    true,
  );
});

test('a rule with too few symbols gets a warning', async () => {
  const page = await loadScene('<style>@counter-style own { system: numeric; symbols: a }</style>');
  expect(page.warnings).toMatchObject([{ code: 'UNSUPPORTED_RULE' }]);
});
