import { expect, test } from 'vitest';
import { render } from '../index.ts';
import { open } from './testing.ts';

test('controls are drawn as they are now, not as their attributes say', async () => {
  const form = (value: string, checked: string, selected: string): string =>
    `<input value="${value}"><input type="range" value="${value}"><textarea>${value}</textarea>
     <input type="radio" name="a" ${checked ? '' : 'checked'}><input id="b" type="radio" name="a" ${checked}>
     <select><option>one<option ${selected}>two</select>`;
  const { $, document, view } = await open(form('1', '', ''));
  for (const field of document.querySelectorAll<HTMLInputElement>('[value], textarea')) field.value = '90';
  $('#b').click();
  $<HTMLSelectElement>('select').value = 'two';
  const markup = `<!doctype html><body style="margin: 0">${form('90', 'checked', 'selected')}`;
  expect((await view.render()).equals(await render(markup, { systemFonts: false }))).toBe(true);
});

test('selectors follow checkedness, values, the focus and definitions', async () => {
  const { $, window } = await open(`<style>
    :checked + p, [checked] ~ b, input:focus, form:focus-within, :placeholder-shown, x-a:defined { order: 1 }
    </style><form><input id="box" type="checkbox"><p></p><b></b><input id="text" placeholder="a"></form><x-a></x-a>`);
  const matching = (): string[] =>
    ['p', 'b', '#box', 'form', '#text', 'x-a'].filter((each) => window.getComputedStyle($(each)).order === '1');
  expect(matching()).toEqual(['#text']);
  $('#box').click();
  $('#box').focus();
  $<HTMLInputElement>('#text').value = 'a';
  window.customElements.define('x-a', class extends window.HTMLElement {});
  expect(matching()).toEqual(['p', '#box', 'form', 'x-a']);
  $('#box').blur();
  expect(matching()).toEqual(['p', 'x-a']);
});

test('a button shows its focus after a key, and not after a press', async () => {
  const { $, window } = await open('<button></button>');
  const outlineAfter = (type: string): string => {
    $('button').dispatchEvent(new window.Event(type));
    $('button').focus();
    return window.getComputedStyle($('button')).outlineStyle;
  };
  expect([outlineAfter('mousedown'), outlineAfter('keydown')]).toEqual(['none', 'auto']);
});
