import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { gzipSync } from 'node:zlib';

/** Where the build puts the browser's scripts and styles, and the lessons. */
export const ASSETS = path.join(createRequire(import.meta.url).resolve('skewbox/package.json'), '../dist/explain');

/** Data from this many characters on is compressed. Thousands of boxes repeat the same few sentences. */
const LONG_DATA = 2e6;

/** The page that `-o` writes. Its data is the lecture, or a string: the same as base64 of gzip. */
export function lecturePage(json: string): Promise<string> {
  return standalonePage(
    'page',
    json.length < LONG_DATA ? json : `"${gzipSync(json, { level: 3 }).toString('base64')}"`,
  );
}

function hashSource(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** One file with its script, styles and data. Its policy lets nothing else run, and only the playground connect. */
export async function standalonePage(kind: 'page' | 'playground', json: string): Promise<string> {
  const read = (file: string): Promise<string> => readFile(path.join(ASSETS, file), 'utf8');
  const [script, styles] = await Promise.all([read(`${kind}.js`), read('styles.css')]);
  const connect = kind === 'playground' ? "; connect-src 'self'" : '';
  const policy = `default-src 'none'; img-src data:; script-src ${hashSource(script)}; style-src ${hashSource(styles)}${connect}`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Skewbox explains</title>
<link rel="icon" href="data:,">
<style>${styles}</style>
<body>
<noscript>This page needs JavaScript. Without -o, skewbox explain prints the same as text.</noscript>
<script type="application/json" id="data">${json}</script>
<script>${script}</script>
</html>
`;
}
