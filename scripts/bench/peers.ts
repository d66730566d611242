import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { render } from '../../render/index.ts';
import { DOCUMENTS } from './documents.ts';
import { geometricMean, printTable, race } from './measure.ts';
import { chromium, openChromium, satori, takumi, type Renderer } from './renderers.ts';

const NAMES = Object.keys(DOCUMENTS);
const skewbox: Renderer = (html, { width, height }) => render(`<body style="margin:0">${html}`, { width, height });

/** Warm times and file sizes. Without `withSlowPeers` only Takumi takes part, which is quick enough to tune by. */
export async function compareWarm(withSlowPeers: boolean): Promise<void> {
  const page = withSlowPeers ? await openChromium() : undefined;
  const renderers = Object.entries({
    Skewbox: skewbox,
    Takumi: await takumi(),
    ...(withSlowPeers && { 'Satori + resvg': await satori() }),
    ...(page && { Chromium: chromium(page) }),
  });
  const times: number[][] = [];
  const sizes: number[][] = [];
  for (const document of Object.values(DOCUMENTS)) {
    const kilobytes: number[] = [];
    const tasks = renderers.map(
      ([, draw], index) =>
        async (run: number) =>
          (kilobytes[index] = (await draw(document.html(run), document)).length / 1000),
    );
    // The two quick ones warm up for longer: a server draws thousands of pictures, and the compiler needs a few dozen.
    await race(tasks.slice(0, 2), 0, 40);
    times.push(
      await race(
        tasks.map((task) => (run) => task(run + 40)),
        withSlowPeers ? 24 : 48,
        2,
      ),
    );
    sizes.push(kilobytes);
  }
  await page?.close();

  const rows = (columns: number[][]): (string | number)[][] =>
    renderers.map(([name], i) => [name, ...columns.map((column) => column[i]!)]);
  const ratios = times.map(([ours, theirs]) => ours! / theirs!);
  printTable(['Median ms', ...NAMES], [...rows(times), ['Skewbox / Takumi', ...ratios]]);
  console.log(`Geometric mean of Skewbox / Takumi: ${geometricMean(ratios).toFixed(2)}\n`);
  printTable(
    ['PNG kB', ...NAMES],
    [...rows(sizes), ...(withSlowPeers ? [['Skewbox / Satori', ...sizes.map((size) => size[0]! / size[2]!)]] : [])],
  );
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
  const times = await race(
    commands.map((args) => () => execFileSync(process.execPath, args)),
    11,
    1,
  );
  rmSync(folder, { recursive: true });
  printTable(
    ['Cold start', 'Skewbox', 'Takumi', 'Satori + resvg', 'Skewbox / Satori'],
    [['Median ms', ...times, times[0]! / times[2]!]],
  );
}

/** A page of real files, against Chromium. */
export async function comparePage(file: string, root: string = path.dirname(file)): Promise<void> {
  const page = await openChromium();
  if (!page) throw new Error('This needs Chromium. Set CHROMIUM to its path.');
  await page.setViewportSize({ width: 800, height: 600 });
  const inBrowser = async (): Promise<unknown> => page.goto(pathToFileURL(file).href).then(() => page.screenshot());
  const [ours, theirs] = await race([() => render({ file }, { root }), inBrowser], 21, 15);
  await page.close();
  printTable([path.basename(root), 'Skewbox', 'Chromium', 'Ratio'], [['Median ms', ours!, theirs!, ours! / theirs!]]);
}
