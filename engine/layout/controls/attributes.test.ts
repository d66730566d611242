import { expect, test } from 'vitest';
import { looksSame, pixelsOf, rectsOf } from '../../../reftests/testing.ts';

const sizeOf = async (html: string): Promise<number[]> => (await rectsOf(html)).a!.slice(2).map(Math.round);

test('a slider with a list has a tick mark for each value, and room for them', async () => {
  const html =
    '<body style="margin: 0"><input id="a" type="range" list="l" style="margin: 0; width: 116px; display: block"><datalist id="l"><option>25</datalist>';
  expect(await sizeOf(html)).toEqual([116, 22]);
  const { at } = await pixelsOf(html);
  expect([at(33, 20)[0], at(40, 20)[0]]).toEqual([118, 255]);
});

test('a date needs less room when max keeps its year to four digits', async () => {
  const [[wide], [narrow]] = await Promise.all(
    ['', 'max="2030-01-01"'].map((max) => sizeOf(`<input id="a" type="date" ${max}>`)),
  );
  expect(wide - narrow).toBe(16);
});

test('a fieldset that scrolls shrinks as a flex item', async () => {
  const fieldset =
    '<fieldset id="a" style="overflow: auto; border: 0; padding: 0"><p style="height: 200px"></fieldset>';
  expect((await sizeOf(`<div style="display: flex; flex-flow: column; height: 50px">${fieldset}</div>`))[1]).toBe(50);
});

test('a step of seconds makes room for them', async () => {
  expect(await sizeOf('<input id="a" type="time" step="2">')).toEqual(
    await sizeOf('<input id="a" type="time" value="10:00:05">'),
  );
});

test('field-sizing fits a select to its chosen option', async () => {
  const fitted = await sizeOf('<select id="a" style="field-sizing: content"><option>a<option>A longer one</select>');
  expect(fitted).toEqual(await sizeOf('<select id="a"><option>a</select>'));
});

const button = (display: string) =>
  `<input type="button" value="a" style="display: ${display}; width: 80px; height: 60px">`;

test.each([
  ['an input button centres its label whatever its display', button('flex'), button('block')],
  [
    'a number between steps is invalid',
    '<style>:invalid { display: none }</style><input type="number" min="1" step="2" value="2">',
    '',
  ],
  ['an empty link is visited', '<a href="">a</a>', '<u style="color: VisitedText">a</u>'],
  ['a generic family may be quoted', '<p style="font-family: \'sans-serif\'">a', '<p style="font-family: Arial">a'],
])('%s', async (_, html, expected) => {
  expect(await looksSame(html, expected)).toBe(true);
});
