import { setImmediate } from 'node:timers/promises';
import { load, render } from '../../render/index.ts';
import { chosen, DOCUMENTS, times } from './documents.ts';
import { printTable, race } from './measure.ts';

const MB = 2 ** 20;
const HELD_PAGES = 4;

const PAGES: Record<string, (count: number) => string> = {
  Blocks: (count) => times(count, (i) => `<div style="margin: 2px; padding: ${i % 7}px">Block ${i}</div>`),
  Words: (count) => `<p>${times(count, (i) => `word${i % 997} `)}`,
  Floats: (count) =>
    times(
      count,
      (i) => `<div style="float: left; width: ${20 + (i % 50)}px; height: ${10 + (i % 13)}px; background: red"></div>`,
    ),
  'Table rows': (count) => `<table>${times(count, (i) => `<tr><td>Row ${i}<td>${i * 7}<td>x`)}</table>`,
  'Grid items': (count) =>
    `<div style="display: grid; grid-template-columns: repeat(7, auto)">${times(count, (i) => `<div>${i}</div>`)}</div>`,
  Rules: (count) =>
    `<style>${times(count, (i) => `div .c${i} { padding-left: ${i % 9}px }`)}</style><div>${times(count, (i) => `<p class="c${i}"></p>`)}`,
  'SVG shapes': (count) =>
    `<svg width="800" height="600">${times(count, (i) => `<circle cx="${(i * 53) % 800}" cy="${(i * 97) % 600}" r="5"/>`)}</svg>`,
};

/** The heap that a rendered page holds on to: what is freed when it goes. That leaves out the bounded, shared caches. */
async function heldMemory(html: string): Promise<number> {
  const heap = async (): Promise<number> => {
    await setImmediate();
    gc!();
    gc!();
    return process.memoryUsage().heapUsed;
  };
  const pages = await Promise.all(Array.from({ length: HELD_PAGES }, () => load(html)));
  await Promise.all(pages.map((page) => page.render()));
  const held = await heap();
  pages.length = 1;
  return (held - (await heap())) / (HELD_PAGES - pages.length) / MB;
}

/** What ten times the content costs. */
export async function reportScaling(...names: string[]): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [name, html] of chosen(PAGES, names)) {
    // The run's index goes into each style sheet, so that no parsed sheet is found in a cache.
    const page = (count: number, run: number): string => html(count).replace('<style>', `<style>/*${run}*/`);
    const [small, large] = await race([(run) => render(page(1000, run)), (run) => render(page(10_000, run))], 11, 3);
    const [few, many] = [await heldMemory(page(1000, -1)), await heldMemory(page(10_000, -1))];
    rows.push([name, small!.ms, large!.ms, large!.ms / small!.ms, large!.cpuMs / small!.cpuMs, few, many, many / few]);
  }
  printTable(['', '1,000: ms', '10,000: ms', 'Ratio', 'CPU ratio', '1,000: MB', '10,000: MB', 'Ratio'], rows);
}

/** Run this in a process of its own, since it reports the peak of the whole process. */
export async function reportMemory(): Promise<void> {
  const { width, height, html } = DOCUMENTS.card;
  for (let run = 0; run < 1000; run++) await render(html(run), { width, height });
  console.log(`Peak resident memory after 1,000 cards: ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB\n`);
}
