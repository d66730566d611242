import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolvedValueOf } from '../../../reftests/testing.ts';

function computed(declarations: string, name: string): Promise<string> {
  return resolvedValueOf(`<style>p { ${declarations} }</style><p>`, name);
}

test('a gradient serializes to text that gives the same gradient', async () => {
  const preludes = fc.constantFrom(
    'linear-gradient(',
    'linear-gradient(to top left in oklch longer hue, ',
    'repeating-linear-gradient(0.25turn, ',
    'radial-gradient(circle closest-side at right 1em top 0, ',
    'radial-gradient(10% 2em, ',
    'conic-gradient(from 10deg at 0 0, ',
  );
  const stops = fc.array(fc.constantFrom('red', 'blue 20%', '#0008 10% 30%', 'red, 40%, blue'), { minLength: 1 });
  const property = fc.asyncProperty(preludes, stops, async (prelude, list) => {
    const text = await computed(`background-image: ${prelude}${list.join(', ')})`, 'background-image');
    expect(text).toContain('gradient');
    expect(await computed(`background-image: ${text}`, 'background-image')).toBe(text);
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test.each([
  'linear-gradient(to, red, blue)',
  'linear-gradient(45deg red, blue)',
  'linear-gradient(10%, red, blue)',
  'linear-gradient(red, 10%, 20%, blue)',
  'radial-gradient(circle 10%, red, blue)',
  'radial-gradient(ellipse 10px, red, blue)',
  'conic-gradient(red 10px, blue)',
])('%s is invalid', async (value) => {
  expect(await computed(`background-image: ${value}`, 'background-image')).toBe('none');
});

test('image-set() takes the option for 1dppx among the types that can be shown', async () => {
  const options =
    'linear-gradient(red, red) 2x, linear-gradient(lime, lime) type("image/x-none"), linear-gradient(blue, blue) 1x';
  expect(await computed(`background-image: image-set(${options})`, 'background-image')).toContain('rgb(0, 0, 255)');
});

test('only the last layer of the shorthand may have a colour', async () => {
  expect(await computed('background: red, none', 'background-color')).toBe('rgba(0, 0, 0, 0)');
  expect(await computed('background: none, red', 'background-color')).toBe('rgb(255, 0, 0)');
});
