import fc from 'fast-check';
import { parse } from 'parse5';
import { expect, test } from 'vitest';
import { HtmlParser } from './html-parser.ts';

const PIECES = [
  '<p a="',
  '<svg b="',
  ...['<table>', '<tr><td>', '<frameset>', '<template><col>', '<select>', '<pre>', '</body>', '</i>', '<', 'a b'],
  '"',
  '" c="',
  '>',
  "'",
  'text',
  ' ',
  '&amp;',
  '&amp',
  '&',
  '\n',
  '\r\n',
  '\r',
  '\0',
  'é',
  '😀',
  '\ud800',
];

test("gives the trees and locations that parse5's own parser gives", () => {
  const options = { sourceCodeLocationInfo: true };
  const json = (tree: unknown): string =>
    JSON.stringify(tree, (key, value) => (key === 'parentNode' ? undefined : value));
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: 'max' }), (pieces) => {
      for (const html of [`<i a="${pieces.join('')}"><b>`, pieces.join('')]) {
        expect(json(HtmlParser.parse(html, options))).toBe(json(parse(html, options)));
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});
