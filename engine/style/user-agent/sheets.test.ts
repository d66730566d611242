import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../host/limits.ts';
import { parseStyleSheet } from '../sheets/parse-sheet.ts';
import { CONTROL_NAMES, CONTROLS_CSS } from './controls.ts';

test('the rules that only controls get are about the listed elements, and about each of them', () => {
  const { rules } = parseStyleSheet(CONTROLS_CSS, false, DEFAULT_LIMITS);
  const subjects = rules.flatMap(({ selectors }) => selectors.map(({ compounds }) => compounds.at(-1).lowerName));
  expect(new Set(subjects)).toEqual(CONTROL_NAMES);
});
