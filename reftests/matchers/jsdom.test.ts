import { execFile } from 'node:child_process';
import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { folderWith } from '../../render/service/testing.ts';
import { blocksOf, REPOSITORY } from '../../scripts/upkeep/manual.ts';

const MORE_TESTS = `
  import { fireEvent, screen, waitFor } from '@testing-library/dom';
  import { view } from 'skewbox/jsdom/vitest';
  import { expect, test, vi } from 'vitest';
  import './card.css';

  test('an imported sheet decides what Testing Library can see', async () => {
    document.body.innerHTML = '<button class="wide">Share</button><button>Menu</button>';
    expect(screen.getAllByRole('button')).toHaveLength(2);
    view.resize({ width: 400 });
    expect([innerWidth, matchMedia('(width < 500px)').matches]).toEqual([400, true]);
    expect(screen.getByRole('button').textContent).toBe('Menu');
  });

  test('what is typed is drawn, and an element is compared with markup', async () => {
    document.body.innerHTML = '<input>';
    fireEvent.input(screen.getByRole('textbox'), { target: { value: 'Hello' } });
    await expect(document).toRenderLike('<!doctype html><input value="Hello">', { width: innerWidth });
    await expect(screen.getByRole('textbox')).not.toRenderLike(document);
  });

  test('observers are heard under fake timers', async () => {
    vi.useFakeTimers();
    const [entry] = await new Promise((resolve) => new ResizeObserver(resolve).observe(document.body));
    vi.useRealTimers();
    await waitFor(() => expect(entry.contentRect.width).toBe(document.body.clientWidth));
  });`;

test("the manual's set-up line gives vitest's jsdom environment a layout and the matchers", async () => {
  const files = blocksOf('docs/jsdom.md').flatMap(({ file, code }) => (file ? [[file, code]] : []));
  const cwd = folderWith({
    ...Object.fromEntries(files),
    'package.json': '{"type": "module"}',
    'more.test.js': MORE_TESTS,
    'card.css': '@media (width < 500px) { .wide { display: none } }',
    'node.test.js': `// @vitest-${'environment'} node
      import { expect, test } from 'vitest';
      test('needs no window', () => expect('<p>').toRenderLike('<div>'));`,
  });
  // Vite treats a linked package as the project's own source, so this one is copied, as npm would.
  for (const name of ['dist', 'package.json']) {
    cpSync(path.join(REPOSITORY, name), path.join(cwd, 'node_modules/skewbox', name), { recursive: true });
  }
  for (const name of ['vitest', '@testing-library']) {
    symlinkSync(path.join(REPOSITORY, 'node_modules', name), path.join(cwd, 'node_modules', name));
  }
  symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(cwd, 'node_modules/skewbox/node_modules'));
  const args = [
    path.join(REPOSITORY, 'node_modules/vitest/vitest.mjs'),
    'run',
    '--maxWorkers=1',
    '--test-timeout=60000',
  ];
  const env = { PATH: process.env.PATH, NO_COLOR: '1' };
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd, env });
  expect(stdout).toContain('5 passed');
  expect(readdirSync(path.join(cwd, '__snapshots__/menu.test.js'))).toHaveLength(1);
}, 180_000);
