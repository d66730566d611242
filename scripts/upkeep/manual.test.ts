import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../cli/program.ts';
import { createProgram } from '../cli/run.ts';
import { blocksOf, createProject, PAGES, readPage, REPOSITORY } from './manual.ts';

const HTML = '<header class="card" style="transform: rotate(3deg)">Hello</header>';
const FILES = {
  'page.html': HTML,
  'spin.html': '<style>@keyframes spin { to { rotate: 1turn } }</style><p style="animation: spin .2s">Hello',
  'examples/spin.html': readPage('examples/spin.html'),
  'tests/moved.html': `<link rel="match" href="moved-ref.html">${HTML}`,
  'tests/moved-ref.html': HTML,
};
/** What the shorter examples take for granted. */
const GIVEN = `Object.assign(globalThis, await import('skewbox'), { html: ${JSON.stringify(HTML)}, assert: await import('node:assert') });`;
const JSX = { loader: 'tsx', jsx: 'automatic' } as const;
/** These go on until they are stopped, or need what the reader brings. Their own tests cover them. */
const NOT_RUN = /--watch|--serve|--browser|~\/wpt|skewbox\/vitest|@testing-library/;

/** A line that ends in a comment with nothing but a number, a string or a transform claims to have that value. */
function withAssertions(code: string): string {
  const claim = /^(?:console\.log\((.*)\)|(?!page\.seek)(.*)); \/\/ '?(\d+|(?:matrix|translate|rotate)\([^)]*\))'?$/gm;
  return code.replace(claim, (_, logged, bare, value) => `assert.equal(String(${logged ?? bare}), '${value}');`);
}

// The recipes build on each other, and have a test of their own.
describe.each(PAGES.filter((page) => page !== 'docs/thumbnails.md'))('%s', (page) => {
  const blocks = blocksOf(page);
  const programs = blocks.filter(({ language, code }) => /^[jt]sx?$/.test(language) && !NOT_RUN.test(code));
  const commands = blocks
    .flatMap(({ language, code }) => (language === 'sh' ? code.replace(/ +# .*/g, '').split('\n') : []))
    .filter((line) => /^(npx )?skewbox |^echo /.test(line) && !NOT_RUN.test(line));
  if (programs.length + commands.length > 0) {
    test('its examples run', { timeout: 180_000 }, async () => {
      const scripts = programs.map(({ language, code }, i) => [
        `${i}.mjs`,
        GIVEN + transformSync(withAssertions(code), language.endsWith('x') ? JSX : { loader: 'ts' }).code,
      ]);
      const lines = [...scripts.map(([file]) => `node ${file}`), ...commands.map((line) => line.replace(/^npx /, ''))];
      const project = createProject({ ...FILES, ...Object.fromEntries(scripts) });
      const { stderr } = await promisify(execFile)('bash', ['-ec', lines.join('\n')], project);
      expect(stderr).not.toContain('warning');
    });
  }

  test('its links lead somewhere', () => {
    const targets = [...readPage(page).matchAll(/(?:\]\(|<img src=")(?!https?:|#)([\w./-]+)[#)"]/g)].map(
      ([, target]) => target!,
    );
    expect(targets.filter((target) => !existsSync(path.join(REPOSITORY, page, '..', target)))).toEqual([]);
  });
});

test('every flag of every command is in the manual', () => {
  const manual = PAGES.map(readPage).join('\n');
  const flags = createProgram(COMMANDS).commands.flatMap((command) => command.options.map(({ long }) => long!));
  expect(flags.filter((flag) => !new RegExp(`${flag}(?![\\w-])`).test(manual))).toEqual([]);
});
