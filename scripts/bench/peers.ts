import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Size } from '../../engine/geometry/rect.ts';
import { render, type RenderOptions } from '../../render/index.ts';
import { chosen, DOCUMENTS } from './documents.ts';
import { geometricMean, printTable, race, type Cost } from './measure.ts';
import { chromium, openChromium, satori, takumi, type Renderer } from './renderers.ts';

const WARM_UPS = 30;

export const skewbox = (html: string, { width, height }: Size, options?: RenderOptions): Promise<Buffer> =>
  render(`<body style="margin:0">${html}`, { width, height, ...options });

/** Warm times and file sizes. Without `withSlowPeers` only Takumi takes part, which is quick enough to tune by. */
export async function compareWarm(withSlowPeers: boolean, names: readonly string[]): Promise<void> {
  const documents = chosen(DOCUMENTS, names);
  const page = withSlowPeers ? await openChromium() : undefined;
  const quick: [string, Renderer][] = Object.entries({ Skewbox: skewbox, Takumi: await takumi() });
  const slow = Object.entries({
    ...(withSlowPeers && { 'Satori + resvg': await satori() }),
    ...(page && { Chromium: chromium(page) }),
  });
  const renderers = [...quick, ...slow];
  const costs: Cost[][] = [];
  const sizes: number[][] = [];
  for (const [name, document] of documents) {
    // On this document resvg panics, which ends the process.
    const isLeftOut = renderers.map(([label]) => name === 'glow' && label.includes('resvg'));
    const tasks = renderers.map(
      ([, draw], i) =>
        async (run: number) =>
          isLeftOut[i] ? undefined : draw(document.html(run), document),
    );
    // The quick two race apart, since a browser goes on using the cores after its turn.
    const raced = [...(await race(tasks.slice(0, 2), 48, WARM_UPS)), ...(await race(tasks.slice(2), 5, 2))];
    costs.push(raced.map((cost, i) => (isLeftOut[i] ? { ms: NaN, cpuMs: NaN } : cost)));
    const kilobytes: number[] = [];
    for (const task of tasks) kilobytes.push(((await task(0))?.length ?? NaN) / 1000);
    sizes.push([...kilobytes, (await skewbox(document.html(0), document, { palette: true })).length / 1000]);
  }
  await page?.close();

  const print = (title: string, labels: readonly string[], columns: readonly number[][]): void => {
    const figures = labels.map((label, i) => [label, ...columns.map((column) => column[i]!), '']);
    const ratios = labels.flatMap((label, i) => {
      const overTakumi = columns.map((column) => column[i]! / column[1]!);
      return label.startsWith('Skewbox') ? [[`${label} / Takumi`, ...overTakumi, geometricMean(overTakumi)]] : [];
    });
    printTable([title, ...documents.map(([name]) => name), 'Geometric mean'], [...figures, ...ratios]);
  };
  const labels = renderers.map(([name]) => name);
  print(
    'Median ms',
    labels,
    costs.map((column) => column.map(({ ms }) => ms)),
  );
  // Chromium spends its time in other processes.
  print(
    'Mean CPU ms',
    labels.filter((name) => name !== 'Chromium'),
    costs.map((column) => column.map(({ cpuMs }) => cpuMs)),
  );
  print('PNG kB', [...labels, 'Skewbox, palette'], sizes);
}

/** From starting a process to a PNG file of the card. */
export async function compareCold(): Promise<void> {
  const folder = mkdtempSync(path.join(tmpdir(), 'skewbox-bench-'));
  const [input, output] = [path.join(folder, 'card.html'), path.join(folder, 'card.png')];
  writeFileSync(input, `<body style="margin:0">${DOCUMENTS.card.html(0)}`);
  const cold = fileURLToPath(new URL('cold.js', import.meta.url));
  const commands = [
    ['dist/cli.js', 'render', input, '-o', output, '--width', '1200', '--height', '630'],
    [cold, 'takumi', output],
    [cold, 'satori', output],
  ];
  const costs = await race(
    commands.map((args) => () => execFileSync(process.execPath, args)),
    41,
    1,
  );
  const times = costs.map(({ ms }) => ms);
  rmSync(folder, { recursive: true });
  printTable(
    ['Cold start', 'Skewbox', 'Takumi', 'Satori + resvg', 'Skewbox / Takumi'],
    [['Median ms', ...times, times[0]! / times[1]!]],
  );
}
