import { load, type LoadOptions, type OutputOptions } from 'skewbox';
import { expect, test } from 'vitest';

const many = (html: string): string => html.repeat(3000);
const SHEET = 'position: absolute; inset: 0; background: #f008';
const NOISE = '<feTurbulence baseFrequency=".1" numOctaves="8"/>';

/** Each takes many seconds. If the timer never got its turn, the render would end well or at the time limit. */
test.each<[string, string, OutputOptions?]>([
  ['many items', many(`<div style="${SHEET}; box-shadow: inset 0 0 30px"></div>`)],
  ['one group', `<div style="opacity: .5">${many(`<div style="${SHEET}; filter: blur(4px)"></div>`)}`],
  [
    'planes',
    `<div style="transform-style: preserve-3d; height: 600px">${many(`<div style="${SHEET}; transform: perspective(900px) rotateY(9deg)"></div>`)}`,
  ],
  [
    'one filter',
    `<svg width=800 height=600><filter id=f>${NOISE}</filter><rect width=800 height=600 filter="url(#f)"/></svg>`,
    { scale: 4 },
  ],
  ['a PDF', many(`<div style="${SHEET}; filter: blur(4px)"></div>`), { format: 'pdf' }],
])('a timer aborts the painting of %s', async (_, html, output) => {
  const controller = new AbortController();
  const options: LoadOptions = { signal: controller.signal, systemFonts: false };
  const page = await load(html, options);
  page.elementFromPoint(0, 0);
  setTimeout(() => controller.abort(), 100);
  await expect(page.render(output)).rejects.toMatchObject({ code: 'ABORTED' });
});

test('a timer that ran out while the page was parsed aborts it before it is styled', async () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort());
  for (const start = performance.now(); performance.now() < start + 3;);
  await expect(load('<p>', { signal: controller.signal })).rejects.toMatchObject({ code: 'ABORTED' });
});
