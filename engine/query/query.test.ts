import type { LoadOptions, Page } from 'skewbox';
import { describe, expect, test } from 'vitest';
import { loadScene, rectsOf, resolvedValueOf } from '../../reftests/testing.ts';

const SQUARE = 'width: 100px; height: 100px;';
const idAt = (page: Page, x: number, y: number) => page.elementFromPoint(x, y)?.getAttribute('id');

describe('client rectangles', () => {
  test('are the bounds after every transform', async () => {
    const { a } = await rectsOf(
      `<div style="transform: translate(50px)"><div id=a style="${SQUARE} transform: rotate(45deg)">`,
    );
    expect(a).toEqual([29.29, -20.71, 141.42, 141.42]);
  });

  test('keep the fractions that painting snaps', async () => {
    const { a } = await rectsOf(
      `<div id=a style="${SQUARE} margin-left: 10.25px; transform: scale(2); transform-origin: 0 0">`,
    );
    expect(a).toEqual([10.25, 0, 200, 200]);
  });

  test('are flattened unless the parent preserves 3D', async () => {
    const nested = (style: string) =>
      `<div style="${SQUARE} transform: rotateY(60deg); ${style}"><div id=a style="${SQUARE} transform: rotateY(-60deg)">`;
    expect((await rectsOf(nested(''))).a![2]).toBe(25);
    expect((await rectsOf(nested('transform-style: preserve-3d'))).a![2]).toBe(100);
  });
});

describe('hit testing', () => {
  test('follows the transformed shape, not its bounds', async () => {
    const page = await loadScene(`<div id=a style="${SQUARE} transform: rotate(45deg)">`);
    expect([idAt(page, 50, 115), idAt(page, 3, 3)]).toEqual(['a', null]);
  });

  test('stops at a clip, which an absolute box with another containing block escapes', async () => {
    const clipped = (style: string) =>
      loadScene(`<div style="height: 10px; overflow: hidden"><div id=a style="${SQUARE} ${style}">`);
    expect(idAt(await clipped(''), 50, 50)).toBe(null);
    expect(idAt(await clipped('position: absolute'), 50, 50)).toBe('a');
  });

  test('§10: misses a box whose CTM is not invertible, and its content', async () => {
    const page = await loadScene(`<div style="${SQUARE} transform: scaleZ(0)"><div id=a style="${SQUARE}">`);
    expect(idAt(page, 50, 50)).toBe(null);
  });

  test('finds the nearer of two planes on each side of their crossing', async () => {
    const page = await loadScene(`<div style="${SQUARE} transform-style: preserve-3d">
      <div id=a style="${SQUARE} position: absolute; transform: rotateY(30deg)"></div>
      <div id=b style="${SQUARE} position: absolute; transform: rotateY(-30deg)"></div>`);
    expect([idAt(page, 30, 50), idAt(page, 70, 50)]).toEqual(['a', 'b']);
  });

  test('finds the table between its cells, and not a row', async () => {
    const page = await loadScene('<table id=a style="border-spacing: 20px"><tr><td id=b width=20><td width=20>x');
    expect([idAt(page, 30, 30), idAt(page, 50, 30)]).toEqual(['b', 'a']);
  });

  test('gives nothing outside the viewport', async () => {
    expect((await loadScene('')).elementFromPoint(-1, 5)).toBeNull();
  });
});

describe('scrollable overflow', () => {
  async function widthWith(style: string, compat?: LoadOptions['compat']): Promise<number> {
    const html = `<div id=s style="${SQUARE} overflow: auto; position: relative"><div style="height: 10px; ${style}">`;
    return (await loadScene(html, { compat })).querySelector('#s')!.scrollWidth;
  }

  test('§3: a transform extends it', async () => {
    expect(await widthWith('transform: translateX(50px)')).toBe(150);
  });

  test('§3: a transform does not shrink it, except in browsers', async () => {
    const style = 'position: absolute; width: 300px; transform: scale(.5); transform-origin: 0 0';
    expect([await widthWith(style, 'spec'), await widthWith(style, 'browser')]).toEqual([300, 150]);
  });

  test('leaves out what cannot be scrolled to', async () => {
    expect(await widthWith('transform: translateX(-500px)')).toBe(100);
  });
});

describe('resolved values', () => {
  const resolved = (style: string, name: string) =>
    resolvedValueOf(`<p style="width: 200px; height: 100px; ${style}">`, name);

  test.each([
    ['transform: translate(50%, 1em) scale(2)', 'transform', 'matrix(2, 0, 0, 2, 100, 16)'],
    ['transform: translateZ(1px)', '-webkit-transform', 'matrix3d(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1)'],
    ['transform-origin: right 25% 3px', 'transform-origin', '200px 25px 3px'],
    ['width: 25%', 'width', '200px'],
    ['margin: 1px auto', 'margin', '1px 300px'],
    ['color: red', 'border-top-color', 'rgb(255, 0, 0)'],
    ['', 'no-such-property', ''],
  ])('%s gives %s: %s', async (style, name, expected) => {
    expect(await resolved(style, name)).toBe(expected);
  });
});

test('clip flattens a positioned box that would preserve 3D', async () => {
  const turned = 'transform: rotateY(60deg); transform-style: preserve-3d; position: absolute; width: 100px';
  const page = await loadScene(
    `<div style="${turned}; clip: rect(0, 9px, 9px, 0)"><p id="a" style="rotate: y -60deg">`,
  );
  expect(page.querySelector('#a')!.getBoundingClientRect().width).toBeCloseTo(25);
});
