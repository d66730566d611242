import { gzipSync } from 'node:zlib';
import { builtFile } from '../../built.ts';
import { scriptPage } from '../../script-page.ts';

/** Where the build puts the browser's scripts and styles, and the lessons. */
export const ASSETS = builtFile('explain');

/** Data from this many characters on is compressed. Thousands of boxes repeat the same few sentences. */
const LONG_DATA = 2e6;

/** The page that `-o` writes. Its data is the lecture, or a string: the same as base64 of gzip. */
export function lecturePage(json: string): Promise<string> {
  return standalonePage(
    'page',
    json.length < LONG_DATA ? json : `"${gzipSync(json, { level: 3 }).toString('base64')}"`,
  );
}

/** One file with its script, styles and data. Only the playground may connect. */
export function standalonePage(kind: 'page' | 'playground', json: string): Promise<string> {
  const title = 'Skewbox explains';
  const noscript = 'This page needs JavaScript. Without -o, skewbox explain prints the same as text.';
  const reaches = kind === 'playground' ? 'server' : undefined;
  return scriptPage({ title, script: `explain/${kind}.js`, styles: 'explain/styles.css', noscript, reaches }, json);
}
