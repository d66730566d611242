import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { load, render } from '../../render/index.ts';
import { printTable, race, timed } from './measure.ts';
import { openChromium } from './renderers.ts';

const SIZE = { width: 800, height: 600 };
const DONE = 'body.done';

/** Each edit moves all that follows it, so each measure needs a layout. */
const EDITS = `<!doctype html>${'<div style="padding: 4px"><b>A card</b> with a few words in it</div>'.repeat(100)}
<script>
  const cards = document.querySelectorAll('div');
  let sum = 0;
  for (let i = 0; i < 1000; i++) {
    cards[i % 99].style.paddingTop = (i % 7) + 5 + 'px';
    sum += cards[99].getBoundingClientRect().y;
  }
  Object.assign(document.body, { title: sum, className: 'done' });
</script>`;

function flowchart(): string {
  const library = readFileSync(createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js'), 'utf8');
  const diagram = JSON.stringify(readFileSync('examples/mermaid/flowchart.mmd', 'utf8'));
  return `<!doctype html><body><script src="data:text/javascript;base64,${Buffer.from(library).toString('base64')}"></script>
<script>
  mermaid.initialize({ startOnLoad: false, fontFamily: 'Arial' });
  mermaid.render('drawing', ${diagram}).then(({ svg }) => Object.assign(document.body, { innerHTML: svg, className: 'done' }));
</script>`;
}

/** From markup with scripts to a PNG. The first picture includes loading jsdom, or starting the browser. */
export async function reportScripts(): Promise<void> {
  const pages = { 'Edit, then measure, 1,000 times': EDITS, 'A Mermaid flowchart': flowchart() };
  const options = { ...SIZE, scripts: true, waitFor: DONE, systemFonts: false };
  const [loadingMs] = await timed(() => render('<body class="done">', options));
  const [startingMs, tab] = await timed(openChromium);
  await tab?.setViewportSize(SIZE);
  const inChromium = async (html: string): Promise<unknown> => {
    await tab!.goto('about:blank');
    await tab!.setContent(html);
    await tab!.waitForSelector(DONE, { state: 'attached' });
    return tab!.screenshot();
  };
  const rows: (string | number)[][] = [['Starting, once', loadingMs, tab ? startingMs : '']];
  for (const [name, html] of Object.entries(pages)) {
    const [ours, theirs] = await race([() => render(html, options), ...(tab ? [() => inChromium(html)] : [])], 7, 2);
    rows.push([name, ours!.ms, theirs?.ms ?? '']);
  }
  if (tab) {
    await inChromium(EDITS);
    const sums = [
      (await load(EDITS, options)).querySelector('body')!.getAttribute('title'),
      await tab.getAttribute('body', 'title'),
    ];
    if (sums[0] !== sums[1]) console.error(`The two measured differently: ${sums.join(' and ')}.`);
  }
  printTable(['Page', 'Skewbox, ms', 'Chromium, ms'], rows);
  await tab?.close();
}
