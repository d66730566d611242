import { expect, test } from 'vitest';
import { looksSame, pixelsOf, rectsOf } from '../../../reftests/testing.ts';

test('the swatch of a colour well can be styled', async () => {
  const css = '::-webkit-color-swatch-wrapper { padding: 0 } ::-webkit-color-swatch { border: 0 }';
  const well = '<input type="color" value="#0000ff" style="display: block; padding: 0; border: 0">';
  expect((await pixelsOf(well)).at(0, 0)).not.toEqual([0, 0, 255, 255]);
  expect((await pixelsOf(`<style>${css}</style>${well}`)).at(0, 0)).toEqual([0, 0, 255, 255]);
});

test('the icon of a date field can be hidden', async () => {
  const field = '<input type="date">';
  expect(await looksSame(field, `<style>::-webkit-calendar-picker-indicator { opacity: 0 }</style>${field}`)).toBe(
    false,
  );
});

test('with field-sizing: content, a text area is as tall as its text', async () => {
  const { a } = await rectsOf('<textarea id="a" style="field-sizing: content; line-height: 20px">a\nb\nc</textarea>');
  expect(a![3]).toBe(66);
});

test('the rows of a list box ignore its line height', async () => {
  const { a, b } = await rectsOf(
    '<select id="a" multiple></select><select id="b" multiple style="line-height: 3"></select>',
  );
  expect(b![3]).toBe(a![3]);
});

test('the button of a file field also goes by its WebKit name', async () => {
  const field = (pseudo: string): string => `<style>::${pseudo} { font-size: 30px }</style><input type="file">`;
  expect(await looksSame(field('-webkit-file-upload-button'), field('file-selector-button'))).toBe(true);
});
