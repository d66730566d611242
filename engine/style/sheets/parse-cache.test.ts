import { expect, test, vi } from 'vitest';
import { DEFAULT_LIMITS } from '../../host/limits.ts';
import { cachedParser } from './parse-cache.ts';

test('a sheet of several megabytes is parsed once, however many small ones come between', () => {
  const parse = vi.fn((text: string) => text.length);
  const cached = cachedParser(64, parse);
  for (let page = 0; page < 3; page++) {
    cached('a'.repeat(5e6), false, DEFAULT_LIMITS);
    for (let sheet = 0; sheet < 50; sheet++) cached(`${page} ${sheet}`, false, DEFAULT_LIMITS);
  }
  expect(parse.mock.calls.filter(([text]) => text.length > 100)).toHaveLength(1);
});
