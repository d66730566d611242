import { createCanvas } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { looksSame, pixelsOf } from '../../../reftests/testing.ts';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const WHITE = [255, 255, 255, 255];

const box = (style: string): string =>
  `<div style="position: absolute; left: 50px; top: 50px; box-sizing: border-box; width: 100px; height: 100px; ${style}"></div>`;

/** Three pixels by three: red, with a blue middle. */
function ringImage(): string {
  const canvas = createCanvas(3, 3);
  const context = canvas.getContext('2d');
  context.fillStyle = 'red';
  context.fillRect(0, 0, 3, 3);
  context.fillStyle = 'blue';
  context.fillRect(1, 1, 1, 1);
  return canvas.toDataURL();
}

test('the background does not show through a mitre', async () => {
  const { at } = await pixelsOf(box('border: 20px solid red; border-left-color: blue; background: lime'));
  expect(at(60, 60)[1]).toBe(0);
  expect([at(65, 55), at(55, 65)]).toEqual([RED, BLUE]);
});

test.each(['solid', 'dashed'])('translucent %s sides do not darken their corner', async (style) => {
  const { at } = await pixelsOf(box(`border: 10px ${style} rgb(0 0 0 / 50%); border-bottom: none`));
  expect(at(55, 55)).toEqual(at(65, 55));
});

test('a background leaves no fringe outside a round, opaque border', async () => {
  const { at } = await pixelsOf(box('border: 4px solid white; border-radius: 50%; background: black'));
  for (let i = 62; i < 66; i++) expect(at(i, i)).toEqual(WHITE);
});

test('dashes start and end at the corners', async () => {
  const { at } = await pixelsOf(box('border-top: 10px dashed red'));
  expect([at(50, 55), at(73, 55), at(149, 55)]).toEqual([RED, WHITE, RED]);
});

test('a double border is cut in thirds', async () => {
  const { at } = await pixelsOf(box('border: 9px double red'));
  expect([at(52, 100), at(53, 100), at(55, 100), at(56, 100)]).toEqual([RED, WHITE, WHITE, RED]);
});

test('radii that overlap shrink together', async () => {
  const round = (radius: string): string => box(`background: red; border-radius: ${radius}`);
  expect(await looksSame(round('300px 100px'), round('75px 25px'))).toBe(true);
});

test('an outline lies outside its offset', async () => {
  const outlined = box('outline: 5px solid red; outline-offset: -15px');
  expect(await looksSame(outlined, box('margin: 10px; width: 80px; height: 80px; border: 5px solid red'))).toBe(true);
});

test('one outline goes round the lines of an inline box', async () => {
  const piece = '<i style="display: inline-block; width: 100px"></i>';
  const span = `<span style="outline: 4px solid red">${piece}${piece}</span>`;
  const { at } = await pixelsOf(`<div style="margin: 20px; width: 100px; font: 20px/20px serif">${span}</div>`);
  expect([at(70, 17), at(70, 37), at(70, 43), at(70, 63)]).toEqual([RED, WHITE, WHITE, RED]);
});

test.each([1, 2, 3])('square dots of %ipx end on a whole dot', async (width) => {
  const { at } = await pixelsOf(box(`border-top: ${width}px dotted red`));
  expect([at(150 - width, 50), at(149, 50), at(149 - width, 50)]).toEqual([RED, RED, WHITE]);
});

test('an outer shadow is not painted under its box', async () => {
  const { at } = await pixelsOf(box('box-shadow: 10px 0 0 5px red'));
  expect([at(149, 100), at(164, 100), at(165, 100), at(100, 45)]).toEqual([WHITE, RED, WHITE, RED]);
});

test('an inner shadow starts at the padding edge', async () => {
  const { at } = await pixelsOf(box('border: 10px solid transparent; box-shadow: inset 10px 0 red'));
  expect([at(59, 100), at(60, 100), at(70, 100)]).toEqual([WHITE, RED, WHITE]);
});

test.each(['scale(2)', 'scale(2, 1)'])('a blur follows %s', async (transform) => {
  const scaled = await pixelsOf(
    box(`width: 50px; transform-origin: 0 50%; transform: ${transform}; box-shadow: 0 0 10px`),
  );
  const plain = await pixelsOf(box('box-shadow: 0 0 20px'));
  for (const x of [30, 40, 48]) expect(Math.abs(scaled.at(x, 100)[0] - plain.at(x, 100)[0])).toBeLessThan(8);
});

test('the slices of a border image do not bleed into each other', async () => {
  const framed = box(`border: 20px solid; border-image: url(${ringImage()}) 1 fill`);
  expect(await looksSame(framed, box('border: 20px solid red; background: blue'))).toBe(true);
});

test('object-fit and object-position place an image in its box', async () => {
  const style = 'display: block; width: 90px; height: 30px; image-rendering: pixelated';
  const { at } = await pixelsOf(
    `<img src="${ringImage()}" style="${style}; object-fit: contain; object-position: right">`,
  );
  expect([at(59, 15), at(69, 15), at(70, 15)]).toEqual([WHITE, RED, BLUE]);
});

test('an image is clipped to its radii', async () => {
  const { at } = await pixelsOf(`<img src="${ringImage()}" style="display: block; width: 90px; border-radius: 50%">`);
  expect([at(2, 2), at(45, 2)]).toEqual([WHITE, RED]);
});
