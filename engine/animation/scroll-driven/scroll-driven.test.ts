import { expect, test } from 'vitest';
import { loadScene } from '../../../reftests/testing.ts';

/** A scrollport of 100px over 500px, with a subject of 50px at 200px. Its width is its progress in percent, or else 7. */
const PAGE = `<style>
  @keyframes grow { from { width: 0 } to { width: 100px } }
  @keyframes ranged { entry 0% { width: 0 } entry 100%, exit 0% { width: 100px } exit 100% { width: 20px } }
  #port { overflow: auto; height: 100px; width: 200px }
  #a, #b, #b::before { width: 7px; height: 50px; animation: grow linear }
  #a { margin: 200px 0 250px }
</style><div id="port"><div id="a"></div></div><div id="b"></div>`;

async function widthsAt(css: string, offsets: number[], selector = '#a'): Promise<number[]> {
  const page = await loadScene(`${PAGE}<style>${css}</style>`);
  expect(page.warnings).toEqual([]);
  return offsets.map((offset) => {
    page.querySelector('#port')!.scrollTop = offset;
    return Math.round(page.querySelector(selector)!.getBoundingClientRect().width);
  });
}

test.each<[string, number[], number[]]>([
  ['animation-timeline: scroll()', [0, 100, 400], [0, 25, 100]],
  ['animation-timeline: scroll(); animation-range: 100px 50%', [50, 150, 250], [7, 50, 7]],
  ['animation-timeline: scroll(); animation-range: 100px 50%; animation-fill-mode: both', [50, 250], [0, 100]],
  ['animation: grow 1s 2s 2 linear alternate; animation-timeline: scroll()', [100, 250, 325], [7, 50, 75]],
  ['animation-timeline: scroll(x)', [100], [7]],
  ['animation-timeline: scroll(root)', [100], [7]],
  ['animation-timeline: scroll(); animation: grow 1s linear', [100], [0]],
  ['animation-timeline: --unknown; animation-duration: 1s', [100], [0]],
  ['animation-timeline: --empty; timeline-scope: --empty', [100], [7]],
  ['animation-timeline: view()', [50, 130, 220], [7, 20, 80]],
  ['animation-timeline: view(); translate: 0 -40px', [130], [20]],
  ['animation-timeline: view(10px 40%)', [165], [25]],
  ['animation-timeline: view(); animation-range: entry', [110, 160], [20, 7]],
  ['animation-timeline: view(); animation-range: contain 50% exit 50%', [185], [20]],
  ['animation-timeline: view(); animation-range: entry-crossing; height: 200px', [250], [75]],
  ['animation-timeline: view(); animation-name: ranged', [125, 175, 225], [50, 100, 60]],
  ['animation-timeline: --v; view-timeline: --u x, --v 10px 40%', [165], [25]],
])('%s', async (style, offsets, expected) => {
  expect(await widthsAt(`#a { ${style} }`, offsets)).toEqual(expected);
});

test('an inset of auto is the scroll padding', async () => {
  expect(await widthsAt('#port { scroll-padding: 10px 0 40px } #a { animation-timeline: view() }', [165])).toEqual([
    25,
  ]);
});

test('a name reaches descendants, and others through timeline-scope', async () => {
  const css = '#port { scroll-timeline: --s } #a, #b { animation-timeline: --s }';
  expect(await widthsAt(css, [100])).toEqual([25]);
  expect(await widthsAt(`${css} body { timeline-scope: --s }`, [100], '#b')).toEqual([25]);
});

test('a pseudo-element follows scrolling', async () => {
  const css = `body { timeline-scope: --s } #port { scroll-timeline: --s } #a { animation: none }
    #b { animation: none; float: left; width: auto } #b::before { content: ""; display: block; animation-timeline: --s }`;
  expect(await widthsAt(css, [100, 200], '#b')).toEqual([25, 50]);
});

test('an edit that moves the subject is seen', async () => {
  const page = await loadScene(`${PAGE}<style>#a { animation-timeline: view() }</style>`);
  const subject = page.querySelector('#a')!;
  subject.style.setProperty('margin-top', '70px');
  expect(subject.getBoundingClientRect().width).toBe(20);
});
