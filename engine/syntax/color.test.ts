import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolvedValueOf } from '../../reftests/testing.ts';
import { COLOR_SPACES } from './color-spaces.ts';
import { parseColor, serializeColor, usedColor, BLACK } from './color.ts';
import { parseAll } from './stream.ts';
import { tokenize } from './tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from './units.ts';

function inSrgb(text: string): string | undefined {
  const color = parseAll(tokenize(text), parseColor)?.(DEFAULT_UNIT_CONTEXT);
  return color && serializeColor(usedColor(color, { color: BLACK }));
}

test.each([
  ['#0f0', 'rgb(0, 255, 0)'],
  ['RebeccaPurple', 'rgb(102, 51, 153)'],
  ['rgb(300, -5, 10.4)', 'rgb(255, 0, 10)'],
  ['rgb(50% 0 none / 25%)', 'rgba(128, 0, 0, 0.25)'],
  ['hsl(0.5turn 100% 50%)', 'rgb(0, 255, 255)'],
  ['hwb(0 60% 60%)', 'rgb(128, 128, 128)'],
  ['oklch(62.8% 0.2577 29.23)', 'rgb(255, 0, 0)'],
  ['color(display-p3 0 1 0)', 'rgb(0, 255, 0)'],
  ['color-mix(in srgb, red 20%, blue)', 'rgb(51, 0, 204)'],
  ['color-mix(in oklab, red 50%, transparent)', 'rgba(255, 0, 0, 0.5)'],
  ['color-mix(in hsl longer hue, red, lime)', 'rgb(0, 0, 255)'],
  ['rgb(from #102030 b g calc(r * 2))', 'rgb(48, 32, 32)'],
])('%s', (text, expected) => expect(inSrgb(text)).toBe(expected));

test.each([
  '#12345',
  'constructor',
  'rgb(1, 2%, 3)',
  'rgb(1, 2 3)',
  'hsl(0, 1, 2)',
  'lab(1, 2, 3)',
  'rgb()',
  'color(lab 1 2 3)',
])('%s is invalid', (text) => expect(inSrgb(text)).toBeUndefined());

test('a colour mixed with itself stays as it is, in every space', () => {
  const byte = fc.integer({ min: 0, max: 255 });
  const property = fc.property(fc.constantFrom(...Object.keys(COLOR_SPACES)), byte, byte, byte, (space, r, g, b) => {
    const color = `rgb(${r}, ${g}, ${b})`;
    expect(inSrgb(`color-mix(in ${space}, ${color}, ${color})`)).toBe(color);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['#12345678', 'rgba(18, 52, 86, 0.47)'],
  ['#0008', 'rgba(0, 0, 0, 0.533)'],
  ['color-mix(in hsl, red, blue)', 'color(srgb 1 0 1)'],
  ['color(xyz 0.1 0.2 0.3)', 'color(xyz-d65 0.1 0.2 0.3)'],
])('%s is given back as %s', async (color, text) => {
  expect(await resolvedValueOf(`<p style="color: ${color}">`, 'color')).toBe(text);
});
