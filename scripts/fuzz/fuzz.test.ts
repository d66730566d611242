import { expect, test } from 'vitest';
import { getSpecifiedValue } from '../../engine/style/inline-style.ts';
import { readCorpus } from './corpus.ts';
import { drawDeclaration, drawValue, PROPERTIES } from './declarations.ts';
import { exercise } from './exercise.ts';
import { drawInput } from './input.ts';
import { minimize } from './minimize.ts';
import { Random } from './random.ts';
import { DISPLAYS, SPECIAL_ELEMENTS, withDisplay } from './special-elements.ts';

const corpus = readCorpus();

test('500 mutated pages give a picture or a SkewboxError', async () => {
  for (let seed = 1; seed <= 500; seed++) {
    expect(await exercise(drawInput(seed, corpus)), `seed ${seed}`).toBeUndefined();
  }
}, 180_000);

test.each(SPECIAL_ELEMENTS)(
  '%s takes every display',
  async (element) => {
    for (const display of DISPLAYS) {
      // The float asks for its content sizes too.
      const markup = `<!doctype html><div style="float: left">a${withDisplay(element, display)}b</div>`;
      const input = {
        markup,
        load: { width: 96, height: 64 },
        output: { format: 'raw' },
        properties: ['width'],
      } as const;
      expect(await exercise(input), display).toBeUndefined();
    }
  },
  60_000,
);

test('an error that is no SkewboxError is a finding', async () => {
  const onWarning = (): never => {
    throw new TypeError('planted');
  };
  const input = { markup: '<p style="a: b">', load: { onWarning }, output: {}, properties: [] };
  expect(await exercise(input)).toContain('TypeError: planted');
});

test('a seed always gives the same input, and the next seed another', () => {
  expect(drawInput(7, corpus)).toEqual(drawInput(7, corpus));
  expect(drawInput(7, corpus).markup).not.toBe(drawInput(8, corpus).markup);
});

test('most drawn declarations are valid, so they reach layout', () => {
  const random = new Random(1);
  const declarations = Array.from({ length: 500 }, () => drawDeclaration(random));
  const valid = declarations.filter((text) => getSpecifiedValue(text, text.split(':')[0]!) !== '');
  expect(valid.length).toBeGreaterThan(250);
});

test('every property is given a valid value of its own', () => {
  const random = new Random(1);
  const isOwnAndValid = (property: string, value: string): boolean =>
    getSpecifiedValue(`${property}: ${value}`, property) !== '' &&
    !/^(inherit|initial|unset|revert|var|env)/.test(value);
  const isReached = (property: string): boolean =>
    Array.from({ length: 300 }).some(() => isOwnAndValid(property, drawValue(property, random)));
  expect(
    PROPERTIES.filter((property) => !isReached(property)),
    'Give it one of the OWN_GRAMMARS',
  ).toEqual(['all']);
});

test('minimizing keeps only what the failure needs', async () => {
  const input = { ...drawInput(1, corpus), markup: '<p>a</p><b style="top:0;zoom:9;left:0">b</b><i>c</i>' };
  const smallest = await minimize(input, async ({ markup }) => /<b.*zoom/.test(markup), 100);
  expect(smallest.markup).toBe('<b;zoom:9');
});
