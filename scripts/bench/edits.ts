import { load } from '../../render/index.ts';
import type { PageElement } from '../../render/page/element.ts';
import { printTable, race } from './measure.ts';

const times = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => make(index)).join('');
const CSS =
  '<!doctype html><style>.card { padding: 8px; border: 1px solid } .on { padding: 12px } .on b { color: red } li + li { margin-top: 2px } @keyframes k { to { opacity: 0 } }</style>';
const card = (index: number): string =>
  `<div class="card"><h3>Card ${index}</h3><p>Some <b>words</b> about it, and <a href="#">a link</a>.</p></div>`;

/** Each has about 2,000 elements. */
const PAGES: Record<string, string> = {
  sections: times(20, () => `<section>${times(20, card)}</section>`),
  paragraphs: times(2000, (index) => `<p>Paragraph ${index} has a few words in it.</p>`),
  'flex cards': `<div style="display: flex; flex-wrap: wrap">${times(400, card)}</div>`,
  lists: times(50, () => `<ol>${times(20, (index) => `<li><p>Item ${index} of a list</p></li>`)}</ol>`),
  table: times(
    10,
    () => `<table>${times(18, (row) => `<tr>${times(5, (cell) => `<td><p>Cell ${row * cell}</p>`)}`)}</table>`,
  ),
};

const EDITS: Record<string, (element: PageElement, run: number) => void> = {
  style: (element, run) => element.style.setProperty('padding-top', `${run}px`),
  class: (element, run) => element.setAttribute('class', run % 2 ? 'on' : ''),
  text: (element, run) => void (element.textContent = `Text number ${run}`),
};

/** One edit and a rectangle, over a fresh load and the same rectangle. */
export async function reportEdits(): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [name, markup] of Object.entries(PAGES)) {
    const open = async (): Promise<PageElement> => {
      const paragraphs = (await load(CSS + markup, { systemFonts: false })).querySelectorAll('p');
      const element = paragraphs[paragraphs.length >> 1]!;
      element.getBoundingClientRect();
      return element;
    };
    const tasks: ((run: number) => unknown)[] = [open];
    for (const edit of Object.values(EDITS)) {
      const element = await open();
      tasks.push((run) => {
        edit(element, run);
        element.getBoundingClientRect();
      });
    }
    const [fresh, ...edits] = await race(tasks, 40, 30);
    rows.push([name, fresh!.ms, ...edits.map(({ ms }) => ms / fresh!.ms)]);
  }
  printTable(['Page', 'Fresh load, ms', ...Object.keys(EDITS).map((name) => `An edit of ${name}`)], rows);
}
