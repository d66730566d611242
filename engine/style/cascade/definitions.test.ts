import { expect, test } from 'vitest';
import { rectsOf } from '../../../reftests/testing.ts';
import { DEFAULT_LIMITS } from '../../host/limits.ts';
import { NO_SOURCE } from '../declarations.ts';
import type { Medium } from '../sheets/media.ts';
import { parseStyleSheet } from '../sheets/parse-sheet.ts';
import { fontRulesOf } from './definitions.ts';

/** A rule that makes `#a` as wide as it is told, and the declarations that use it. */
const KINDS: [string, (width: number) => string, string][] = [
  ['@keyframes', (width) => `@keyframes k { from { width: ${width}px } }`, 'animation: k 1s'],
  [
    '@property',
    (width) => `@property --w { syntax: '<length>'; inherits: false; initial-value: ${width}px }`,
    'width: var(--w)',
  ],
  ['@function', (width) => `@function --w() { result: ${width}px }`, 'width: --w()'],
  [
    '@position-try',
    (width) => `@position-try --t { left: 0; width: ${width}px }`,
    'position: absolute; left: 900px; width: 5px; position-try: --t',
  ],
];

test.each(KINDS)('of two %s rules, that of the later layer wins', async (_, rule, use) => {
  const widthUnder = async (css: string) => (await rectsOf(`<style>${css}</style><p id="a" style="${use}">`)).a![2];
  expect(await widthUnder(`@layer a, b; @layer b { ${rule(20)} } @layer a { ${rule(10)} }`)).toBe(20);
  expect(await widthUnder(`${rule(20)} @layer { ${rule(10)} }`)).toBe(20);
  expect(await widthUnder(`${rule(10)} ${rule(20)} @media print { ${rule(30)} }`)).toBe(20);
});

test('the rules for fonts follow layers too', () => {
  const css = '@font-feature-values Strong {} @layer { @font-feature-values Weak {} }';
  const parsed = parseStyleSheet(css, false, DEFAULT_LIMITS);
  const sheet = { parsed, source: NO_SOURCE, media: [], layer: [], earlierLayers: [] };
  const rules = fontRulesOf([sheet], {} as Medium);
  expect(rules.map(({ prelude }) => prelude[0]!.value)).toEqual(['Weak', 'Strong']);
});
