import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { render } from '../../render/index.ts';
import { geometricMean, printTable, race } from './measure.ts';
import { openChromium } from './renderers.ts';

const TYPES: Record<string, string> = { '.html': 'text/html', '.css': 'text/css', '.svg': 'image/svg+xml' };
/** As in Skewbox, no script runs and nothing is fetched from elsewhere. */
const POLICY = "default-src 'self' 'unsafe-inline' data:; script-src 'none'";

/** Pages of real files under one root, against Chromium, which gets them from a local server and may cache them. */
export async function comparePages(root: string, ...files: string[]): Promise<void> {
  const page = await openChromium();
  if (!page) throw new Error('This needs Chromium. Set CHROMIUM to its path.');
  const server = createServer(({ url }, response) => {
    const file = path.join(root, new URL(url!, 'http://root').pathname);
    const type = TYPES[path.extname(file)] ?? 'application/octet-stream';
    const headers = { 'content-type': type, 'cache-control': 'max-age=3600', 'content-security-policy': POLICY };
    readFile(file).then(
      (bytes) => response.writeHead(200, headers).end(bytes),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  // The policy keeps the page to this server.
  await page.context().setOffline(false);
  await page.setViewportSize({ width: 800, height: 600 });

  const rows: [string, number, number, number][] = [];
  for (const file of files) {
    const name = path.relative(root, file);
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/${name}`;
    const inBrowser = (): Promise<unknown> => page.goto(url).then(() => page.screenshot());
    const inSkewbox = (): Promise<unknown> => render({ file }, { root });
    // Apart, since a browser goes on using the cores after its turn.
    const [[ours], [theirs]] = [await race([inSkewbox], 7, 30), await race([inBrowser], 5, 2)];
    await page.goto('about:blank');
    rows.push([name, ours!.ms, theirs!.ms, ours!.ms / theirs!.ms]);
  }
  await page.close();
  server.close();
  const mean = ['Geometric mean', '', '', geometricMean(rows.map((row) => row[3]))];
  printTable(['Median ms', 'Skewbox', 'Chromium', 'Ratio'], [...rows, mean]);
}
