import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { builtFile } from './built.ts';

export interface ScriptPage {
  readonly title: string;
  /** Its script and its styles, among the built files. */
  readonly script: string;
  readonly styles: string;
  /** What to tell a reader who has JavaScript off. */
  readonly noscript: string;
  /** With `'server'` it may talk to the server that it came from; with `'files'`, load images and scripts beside it. */
  readonly reaches?: 'server' | 'files';
}

function hashSource(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** One HTML file with its script, styles and data. Its policy lets no other inline script run. */
export async function scriptPage(page: ScriptPage, json: string): Promise<string> {
  const read = (file: string): Promise<string> => readFile(builtFile(file), 'utf8');
  const [script, styles] = await Promise.all([read(page.script), read(page.styles)]);
  const files = page.reaches === 'files' ? " 'self'" : '';
  const connect = page.reaches === 'server' ? "; connect-src 'self'" : '';
  const policy = `default-src 'none'; img-src data:${files}; script-src ${hashSource(script)}${files}; style-src ${hashSource(styles)}${connect}`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.title}</title>
<link rel="icon" href="data:,">
<style>${styles}</style>
<body>
<noscript>${page.noscript}</noscript>
<script type="application/json" id="data">${json.replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</html>
`;
}
