import { expect, test } from 'vitest';
import { open } from '../testing.ts';

const DRAWING = `<svg width="200" height="100" viewBox="0 0 100 50" style="display: block; margin: 5px">
  <g transform="translate(10 20)"><rect x="1" y="2" width="50%" height="4" stroke="red" stroke-width="2"/></g>
  <text y="20" font-family="monospace" font-size="10">ab<tspan>cd</tspan></text></svg>`;

test('an element has the members and the classes of its name', async () => {
  const { $, window } = await open(DRAWING);
  expect($('rect')).toBeInstanceOf(window.SVGGraphicsElement);
  expect($('tspan')).toBeInstanceOf(window.SVGTSpanElement);
  expect($('rect')).not.toBeInstanceOf(window.SVGTextElement);
  $('rect').id = 'shape';
  expect(Reflect.get(window, 'shape')).toBe($('rect'));
  expect($<SVGPathElement>('g').getTotalLength).toBeUndefined();
});

test('bounding boxes and matrices follow the transform list', async () => {
  const { $ } = await open(DRAWING);
  const [g, rect] = [$<SVGGElement>('g'), $<SVGRectElement>('rect')];
  expect(g.getBBox().toJSON()).toMatchObject({ x: 1, y: 2, width: 50, height: 4 });
  expect(String(rect.getScreenCTM())).toBe('matrix(2, 0, 0, 2, 25, 45)');
  g.transform.baseVal.getItem(0).setScale(3, 3);
  expect(g.getAttribute('transform')).toBe('scale(3 3)');
  expect(String(rect.getCTM())).toBe('matrix(6, 0, 0, 6, 0, 0)');
  expect(g.transform.baseVal.consolidate()!.matrix.inverse().a).toBeCloseTo(1 / 3);
  expect([rect.width.baseVal.value, $<SVGSVGElement>('svg').height.baseVal.value]).toEqual([50, 100]);
});

test('shapes are measured, and a path also outside the page', async () => {
  const { $, document } = await open(DRAWING);
  const rect = $<SVGRectElement>('rect');
  expect(rect.getTotalLength()).toBe(108);
  expect([rect.isPointInFill({ x: 0.5, y: 3 }), rect.isPointInStroke({ x: 0.5, y: 3 })]).toEqual([false, true]);
  const path = document.createElementNS('http://www.w3.org/2000/svg', 'path');
  path.setAttribute('d', 'M0 0L30 40');
  expect(path.getPointAtLength(5).toJSON()).toMatchObject({ x: 3, y: 4 });
  expect(path.getPointAtLength(500).x).toBe(30);
});

test('text is measured as a whole and by character', async () => {
  const { $ } = await open(DRAWING);
  const text = $<SVGTextElement>('text');
  expect(text.getComputedTextLength()).toBeCloseTo(24, 1);
  expect($<SVGTSpanElement>('tspan').getComputedTextLength()).toBeCloseTo(12, 1);
  expect(text.getSubStringLength(1, 2)).toBeCloseTo(12, 1);
  expect(text.getStartPositionOfChar(3).x).toBeCloseTo(18, 1);
  expect([text.getNumberOfChars(), text.getCharNumAtPosition({ x: 7, y: 18 })]).toEqual([4, 1]);
  expect(() => text.getExtentOfChar(4)).toThrow('no character');
});
