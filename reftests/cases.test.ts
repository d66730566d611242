import path from 'node:path';
import { expect, test } from 'vitest';
import { runReftests } from './runner/index.ts';

const root = path.join(import.meta.dirname, 'cases');
const { results } = await runReftests(root, { root, timeout: 60_000 });

// To see why one fails: node dist/cli.js reftest reftests/cases --root reftests/cases --report report
for (const { name, status, message, flags } of results) {
  test(name, () => {
    expect({ status, message }).toEqual({ status: 'PASS', message: '' });
    expect(flags).not.toContain('blank');
  });
}
