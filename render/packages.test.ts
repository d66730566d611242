import { expect, test } from 'vitest';
import { builtFile } from './built.ts';
import { optionalFile, packageFile } from './packages.ts';

test('a file that a deployment lacks is named, with the cure', async () => {
  expect(() => packageFile('tailwindcss/theme.css')).not.toThrow();
  expect(() => packageFile('not-deployed/a.ttf')).toThrow(/not-deployed\/a\.ttf is missing\. Deploy all of/);
  expect(() => builtFile('not-deployed.js')).toThrow(/not-deployed\.js .* npm install skewbox/);
  expect(await optionalFile('not-installed/a.ttf')).toBeUndefined();
});
