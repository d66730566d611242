import { expect, test } from 'vitest';
import { resolvedValueOf } from '../../reftests/testing.ts';

function computed(parent: string, style: string, name: string): Promise<string> {
  return resolvedValueOf(`<div style="${parent}"><p style="${style}"></p></div>`, name);
}

test.each([
  ['', 'font-family: monospace', '13px'],
  ['', 'font-family: monospace, serif', '16px'],
  ['font-size: 2em', 'font-family: monospace', '26px'],
  ['font-size: 32px', 'font-family: monospace', '32px'],
  ['font-family: monospace', 'font: 200% serif', '32px'],
  ['', 'font: large monospace', '16px'],
  ['font-size: 10px', 'font-size: larger', '12px'],
])('under %j, %j has a font size of %s', async (parent, style, size) => {
  expect(await computed(parent, style, 'font-size')).toBe(size);
});

test.each([
  ['font: normal italic 600 condensed 12px/2 A B, serif', 'font-weight', '600'],
  ['font: normal italic 600 condensed 12px/2 A B, serif', 'font-family', '"A B", serif'],
  ['font: normal italic 600 condensed 12px/2 A B, serif', 'font-stretch', '75%'],
  ['font-weight: 900; font: 12px serif', 'font-weight', '400'],
  ['font-weight: 900; font: 12px', 'font-weight', '900'],
  ['font-weight: bolder', 'font-weight', '700'],
  ['font-variant: tabular-nums small-caps', 'font-variant-numeric', 'tabular-nums'],
  ['white-space: pre-line', 'white-space-collapse', 'preserve-breaks'],
  ['list-style: none inside', 'list-style-type', 'none'],
])('%j gives a %s of %s', async (style, property, value) => {
  expect(await computed('', style, property)).toBe(value);
});
