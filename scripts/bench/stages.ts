import { parseHtml } from '../../engine/dom/html.ts';
import { rect } from '../../engine/geometry/rect.ts';
import { DEFAULT_LIMITS } from '../../engine/host/limits.ts';
import { render } from '../../render/index.ts';
import { renderPicture } from '../../render/output.ts';
import { Pipeline } from '../../render/pipeline.ts';
import { chosen, DOCUMENTS, type BenchDocument } from './documents.ts';
import { median, printTable, race, timed } from './measure.ts';

const STAGES = ['Parse', 'Style', 'Layout', 'Scene', 'Display list', 'Skia and PNG'];

/** Where a call spans several stages, the earlier ones are timed on their own and taken off. */
async function timeStages({ width, height, html }: BenchDocument, run: number): Promise<number[]> {
  const text = `<body style="margin:0">${html(run)}`;
  const [parse] = await timed(() => parseHtml({ text, url: 'about:blank', file: undefined }, DEFAULT_LIMITS));
  const [open, pipeline] = await timed(() => Pipeline.open(text, { width, height }));
  const [layout] = await timed(() => pipeline.layout);
  const [scene] = await timed(() => pipeline.scene);
  const [list] = await timed(() => pipeline.displayList(rect(0, 0, width, height)));

  const [png] = await timed(() => renderPicture(pipeline, { format: 'png' }));
  return [parse, open - parse, layout, scene, list, png - list];
}

export async function reportStages(...names: string[]): Promise<void> {
  const documents = chosen(DOCUMENTS, names);
  const columns: number[][] = [];
  for (const [, document] of documents) {
    const runs: number[][] = [];
    for (let run = 0; run < 55; run++) runs.push(await timeStages(document, run));
    columns.push(STAGES.map((_, stage) => median(runs.slice(30).map((times) => times[stage]!))));
  }
  printTable(
    ['Median ms', ...documents.map(([name]) => name)],
    STAGES.map((name, stage) => [name, ...columns.map((column) => column[stage]!)]),
  );
}

/** What the perspective warp adds for a 400x300 card in a 1200x630 picture. */
export async function reportWarp(): Promise<void> {
  const card = (transform: string) => (run: number) =>
    render(
      `<div style="margin: 160px 400px; width: 400px; height: 300px; background: #38bdf8; font-size: 40px; transform: ${transform}">Card ${run}`,
      { width: 1200, height: 630, format: 'raw' },
    );
  const [flat, tilted] = await race([card('none'), card('perspective(800px) rotateY(30deg) rotateX(10deg)')], 31, 10);
  printTable(
    ['A 400x300 card', 'Flat', 'In perspective', 'Added'],
    [['Median ms', flat!.ms, tilted!.ms, tilted!.ms - flat!.ms]],
  );
}
