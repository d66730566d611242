import { expect, test } from 'vitest';
import { propertyList } from './property-list.ts';

test('the manual lists the properties of the table (run `npm run docs:css` if not)', async () => {
  await expect(propertyList()).toMatchFileSnapshot('../../docs/css-properties.md');
});
