import { afterAll, expect, test, vi } from 'vitest';
import { render, type Warning } from '../index.ts';
import { createPool } from './pool.ts';

const pool = createPool({ processes: 1, width: 8, height: 8, format: 'raw' });
afterAll(() => pool.close());

test('a pool asks loadResource in the caller, once for each URL', async () => {
  const sheets = {
    'app://site/a.css': '@import "b.css"; @import "c.css";',
    'app://site/b.css': 'html { background: teal }',
  };
  const loadResource = vi.fn((url: string) => {
    if (url in sheets) return Buffer.from(sheets[url as keyof typeof sheets]);
    throw new Error('not in the store');
  });
  const warnings: Warning[] = [];
  const options = { loadResource, baseUrl: new URL('app://site/'), onWarning: (each: Warning) => warnings.push(each) };
  const picture = await pool.render('<link rel=stylesheet href=a.css>', options);
  expect(picture).toEqual(await render('<html style="background: teal">', { width: 8, height: 8, format: 'raw' }));
  expect(loadResource).toHaveBeenCalledTimes(3);
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/c\.css.*not in the store/)]);
});

test('what it gives is held to the limits before it is sent', async () => {
  const options = { loadResource: () => Buffer.alloc(10), limits: { resourceBytes: 5 } };
  await expect(pool.render('<img src=a.png>', options)).rejects.toThrow('limits.resourceBytes');
});
