import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { skewbox } from './testing.ts';

let cwd: string;

function run(...args: string[]): ReturnType<typeof skewbox> {
  return skewbox(['animate', 'page.html', '--width', '20', '--height', '20', '--fps', '10', ...args], { cwd });
}

beforeEach(() => {
  cwd = mkdtempSync(path.join(tmpdir(), 'skewbox-'));
  writeFileSync(
    path.join(cwd, 'page.html'),
    '<style>@keyframes k { to { background: red } } html { animation: k 0.3s }</style>',
  );
});
afterEach(() => rmSync(cwd, { recursive: true }));

test("writes a GIF of the page's own duration, and shows its progress", () => {
  const { status, stderr } = run();
  expect([status, readFileSync(path.join(cwd, 'page.gif')).toString('latin1', 0, 6)]).toEqual([0, 'GIF89a']);
  expect(stderr).toContain('3/3 frames');
});

test('a .png is an APNG, unless it has a place for a number', () => {
  run('-o', 'one.png');
  expect(readFileSync(path.join(cwd, 'one.png')).includes('acTL')).toBe(true);
  run('-o', 'frames/%03d.png', '--duration', '0.2s');
  expect(readdirSync(path.join(cwd, 'frames'))).toEqual(['000.png', '001.png']);
});

test('wrong usage and failures write nothing', () => {
  expect(run('-o', 'out.mp4')).toMatchObject({ status: 2, stderr: expect.stringContaining('out.gif') });
  expect(run('--duration', '9999s')).toMatchObject({ status: 1, stderr: expect.stringContaining('limits.frames') });
  expect(run('--strict', '--css', 'html { colour: red }').status).toBe(1);
  expect(readdirSync(cwd)).toEqual(['page.html']);
});
