// Turns a Mermaid file into a PNG, with no browser. It needs the packages skewbox, jsdom and mermaid.
//   node mermaid-to-png.mjs flowchart.mmd flowchart.png
import { readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { render } from 'skewbox';

const [input, output] = process.argv.slice(2);
if (!output) {
  console.error('Usage: node mermaid-to-png.mjs INPUT.mmd OUTPUT.png');
  process.exit(2);
}

// The diagram goes in as the text of an element, so nothing in it is read as markup or as script.
const diagram = (await readFile(input, 'utf8')).replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const page = `<!doctype html>
<div id="diagram" style="width: fit-content; padding: 8px">${diagram}</div>
<script src="mermaid.min.js"></script>
<script type="module">
  mermaid.initialize({ startOnLoad: false, fontFamily: 'Arial' });
  const { svg } = await mermaid.render('drawing', diagram.textContent);
  diagram.innerHTML = svg;
  drawing.style.width = drawing.style.maxWidth;
  drawing.style.display = 'block';
  diagram.className = 'done';
</script>`;

try {
  const root = path.dirname(createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js'));
  await writeFile(
    output,
    await render(page, { root, scripts: true, waitFor: '.done', selector: '#diagram', scale: 2 }),
  );
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
