import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { folderWith } from '../../render/service/testing.ts';
import { CLI } from '../cli/testing.ts';

export const REPOSITORY = path.resolve(import.meta.dirname, '../..');
export const PAGES = [
  'README.md',
  ...readdirSync(path.join(REPOSITORY, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export function readPage(page: string): string {
  return readFileSync(path.join(REPOSITORY, page), 'utf8');
}

/** The fenced blocks of a page. One with a name after its language is a file. */
export function blocksOf(page: string): { language: string; file: string; code: string }[] {
  const blocks = readPage(page).matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm);
  return [...blocks].map(([, language, file, code]) => ({ language: language!, file: file!, code: code! }));
}

/** A user's project with these files, for the tests that run the manual. Skewbox is installed above it, out of reach of globs. */
export function createProject(files: Record<string, string | Buffer>): { cwd: string; env: NodeJS.ProcessEnv } {
  const parent = folderWith(Object.fromEntries(Object.entries(files).map(([name, data]) => [`project/${name}`, data])));
  const bin = path.join(parent, 'node_modules/.bin');
  mkdirSync(bin, { recursive: true });
  symlinkSync(REPOSITORY, path.join(bin, '../skewbox'));
  symlinkSync(path.join(REPOSITORY, 'node_modules/react'), path.join(bin, '../react'));
  symlinkSync(CLI, path.join(bin, 'skewbox'));
  symlinkSync(path.join(REPOSITORY, 'node_modules/jsdom'), path.join(bin, '../jsdom'));
  return { cwd: path.join(parent, 'project'), env: { ...process.env, PATH: `${bin}:${process.env['PATH']}` } };
}
