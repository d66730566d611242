import { expect, test } from 'vitest';
import { getSpecifiedValue, withProperty } from './inline-style.ts';

test('the value is that of the last valid declaration, unless an earlier one is important', () => {
  expect(getSpecifiedValue('top: 1px; top: 2px; top: wide', 'top')).toBe('2px');
  expect(getSpecifiedValue('top: 1px !important; top: 2px', 'TOP')).toBe('1px');
  expect(getSpecifiedValue('top: wide', 'top')).toBe('');
});

test('shorthands and custom properties have values', () => {
  expect(getSpecifiedValue('margin: 1px 2px', 'margin')).toBe('1px 2px');
  expect(getSpecifiedValue('margin: 1px 2px', 'margin-left')).toBe('2px');
  expect(getSpecifiedValue('--Gap: 1px', '--Gap')).toBe('1px');
});

test('setting replaces, an empty value removes, and an invalid one changes nothing', () => {
  expect(withProperty('top: 1px !important; left: 0', 'top', '2px', '')).toBe('left: 0; top: 2px;');
  expect(withProperty('gap: 1px', 'row-gap', '', '')).toBe('column-gap: 1px;');
  expect(withProperty('top: 1px', 'top', '2px; left: 0', '')).toBe('top: 1px');
});
