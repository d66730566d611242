import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('a page that would fill the heap is refused, and the process lives on', () => {
  const script = `
    const { render } = await import('./dist/index.js');
    const options = { systemFonts: false, format: 'raw', limits: { timeMs: Infinity } };
    const hog = '<style>p::after { content: "' + 'a '.repeat(500) + '" }</style>' + '<p>'.repeat(3900);
    console.log(await render(hog, options).catch((error) => error.limit));
    console.log((await render('<p>a', { ...options, width: 1, height: 1 })).length);`;
  const flags = ['--max-old-space-size=128', '--input-type=module', '--eval', script];
  expect(spawnSync(process.execPath, flags, { encoding: 'utf8' }).stdout).toBe('memory\n4\n');
});
