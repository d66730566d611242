import { createCanvas } from '@napi-rs/canvas';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { render } from '../../index.ts';
import { attach } from '../index.ts';
import { logOf, runPage } from '../scripting/testing.ts';

const SIZE = { width: 120, height: 60, systemFonts: false };
const CANVAS = '<body style="margin: 0"><canvas id=c width=100 height=50></canvas>';
const drawing = (code: string): string => `${CANVAS}<script type=module>const g = c.getContext('2d'); ${code}</script>`;
const PIXEL = 'const pixel = (x, y) => log([...g.getImageData(x, y, 1, 1).data].join());';

test('a canvas is drawn into the page as it is at each picture, scaled by its CSS', async () => {
  const { window } = new JSDOM(`${CANVAS}<style>canvas { width: 50px; display: block }</style>`);
  const view = await attach(window, SIZE);
  const canvas = window.document.querySelector('canvas');
  const box = (color: string) =>
    render(`<body style="margin: 0"><div style="width: 50px; height: 25px; background: ${color}">`, SIZE);
  expect(await view.render()).toEqual(await box('none'));
  for (const color of ['teal', 'oklch(0.7 0.1 20)']) {
    Object.assign(canvas.getContext('2d'), { fillStyle: color }).fillRect(0, 0, 100, 50);
    expect(await view.render()).toEqual(await box(color));
  }
  canvas.width = 100;
  expect(await view.render()).toEqual(await box('none'));
});

test("its text has the page's fonts, and the very pixels of the page's text", async () => {
  const [font, text] = ['bold 20px Arial', 'Wave שלום'];
  const { page } = await runPage(
    drawing(
      `g.font = '${font}'; g.fillStyle = 'white'; g.fillRect(0, 0, 100, 50); g.fillStyle = 'black'; g.fillText('${text}', 0, 18)`,
    ),
    {},
    { ...SIZE, encoding: 'utf-8' },
  );
  const plain = `<body style="margin: 0"><div style="font: ${font}; width: 100px; white-space: pre; overflow: hidden">${text}`;
  const [ours, theirs] = [await page.render({ format: 'raw' }), await render(plain, { ...SIZE, format: 'raw' })];
  expect(ours.includes(0)).toBe(true);
  expect(ours.filter((value, index) => Math.abs(value - theirs[index]) > 2).length).toBe(0);
});

test('text is measured from its anchor', async () => {
  const code = `g.font = '100px Courier'; g.textAlign = 'right'; g.textBaseline = 'top';
    const m = g.measureText('HH'); log(...[m.width, m.actualBoundingBoxLeft, m.actualBoundingBoxAscent, m.alphabeticBaseline].map(Math.round))`;
  // Cousine: an advance of 0.6 em, and capitals of 0.66 em that start 0.08 em in. Skia rounds ink outwards.
  expect(await logOf(drawing(code))).toEqual([120, 113, -6, -73]);
});

test('the state is saved, ignores what is invalid, and is reset with the size', async () => {
  const code = `const state = () => log([g.font, g.fillStyle, g.textAlign, g.lineWidth, g.getTransform().e].join('|'));
    Object.assign(g, { font: 'italic 700 1.2em "My Font", serif', fillStyle: 'rgb(255 0 0 / 50%)', textAlign: 'end', lineWidth: 3 });
    g.translate(5, 0); g.save(); Object.assign(g, { font: '9px a', fillStyle: 'blue' }); g.restore();
    Object.assign(g, { font: 'inherit', fillStyle: 'nonsense', textAlign: 'top', lineWidth: -1 }); state();
    c.setAttribute('height', 50); state(); log(c.getContext('webgl'), c.getContext('2d') === g)`;
  expect(await logOf(drawing(code))).toEqual([
    'italic bold 12px "My Font", serif|rgba(255, 0, 0, 0.5)|end|3|5',
    '10px sans-serif|#000000|start|1|0',
    null,
    true,
  ]);
});

test('it draws images, SVG images, other canvases, gradients and patterns', async () => {
  const blue = createCanvas(2, 2).getContext('2d');
  Object.assign(blue, { fillStyle: 'blue' }).fillRect(0, 0, 2, 2);
  const files = {
    'a.png': blue.canvas.encodeSync('png'),
    'a.svg':
      '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2"><rect x="2" width="2" height="2" fill="lime"/></svg>',
  };
  const code = `${PIXEL} const open = async (src) => { const image = Object.assign(new Image(), { src }); await image.decode(); return image };
    g.drawImage(await open('a.png'), 0, 0); pixel(1, 1);
    g.drawImage(await open('a.svg'), 2, 0, 2, 2, 10, 0, 10, 10); pixel(10, 9);
    const other = new OffscreenCanvas(2, 2), o = other.getContext('2d'); o.fillStyle = o.createLinearGradient(0, 0, 2, 0);
    o.fillStyle.addColorStop(0, 'red'); o.fill(new Path2D('M0 0h2v2h-2z'));
    g.fillStyle = g.createPattern(await createImageBitmap(await other.convertToBlob()), 'repeat'); g.fillRect(30, 0, 9, 9); pixel(35, 5);
    g.drawImage(await open(c.toDataURL()), 0, 20); pixel(1, 21)`;
  expect(await logOf(drawing(code), files)).toEqual(['0,0,255,255', '0,255,0,255', '255,0,0,255', '0,0,255,255']);
});

test('a canvas is held to the limits', async () => {
  await expect(runPage(drawing('c.width = 40000; g.fillRect(0, 0, 1, 1)'))).rejects.toMatchObject({
    limit: 'pixelsPerSide',
  });
  await expect(runPage(drawing('g.getImageData(0, 0, 30000, 30000)'))).rejects.toMatchObject({ limit: 'pixels' });
});
