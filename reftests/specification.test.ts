import { describe, expect, test } from 'vitest';
import { interpolate, parse, serialize, toMatrix } from '../engine/transform/index.ts';
import { loadScene, looksSame, pixelsOf, rectsOf } from './testing.ts';

/** Rules of CSS Transforms Level 1 that cross several stages, in the order of its text. See docs/conformance.md. */

const BOX = 'width: 200px; height: 100px';

async function resolved(markup, name, options) {
  const page = await loadScene(markup, options);
  return page.getComputedStyle(page.querySelector('#a')).getPropertyValue(name);
}
const onBox = (style, name) => resolved(`<div id=a style="${BOX}; ${style}">`, name);
const rectOf = async (markup, options) => (await rectsOf(markup, options)).a;
const rounded = (transform) => toMatrix(transform).map((entry) => Number(entry.toFixed(6)) + 0);

describe('§1.2', () => {
  const PARENT = 'transform: scale(2); transform-origin: 1px 2px; transform-box: fill-box';
  test.each([
    ['transform', 'none', 'matrix(2, 0, 0, 2, 0, 0)'],
    ['transform-origin', '100px 50px', '1px 2px'],
    ['transform-box', 'view-box', 'fill-box'],
  ])('%s is not inherited, and takes the CSS-wide keywords', async (name, initial, inherited) => {
    const child = (style) => resolved(`<div style="${PARENT}"><div id=a style="${BOX}; ${style}">`, name);
    const styles = ['', `${PARENT}; ${name}: initial`, `${PARENT}; ${name}: unset`, `${name}: inherit`];
    expect(await Promise.all(styles.map(child))).toEqual([initial, initial, initial, inherited]);
  });
});

describe('§2', () => {
  test.each(['col', 'colgroup'])('a %s is not transformable', async (selector) => {
    const table = (transform) =>
      `<style>${selector} { background: green; transform: ${transform} }</style><table><colgroup><col><tr><td>x`;
    expect(await looksSame(table('translate(50px)'), table('none'))).toBe(true);
  });

  test.each(['<span id=a style="display: inline-block"></span>', '<img id=a>', '<svg id=a></svg>'])(
    'the atomic inline %s is transformable',
    async (markup) => {
      expect((await rectOf(`<style>#a { ${BOX}; transform: translate(7px) }</style>${markup}`))[0]).toBe(7);
    },
  );

  test('an inline box with a transform contains no fixed box', async () => {
    const markup =
      '<p style="margin: 50px"><span style="transform: scale(1)"><b id=a style="position: fixed; left: 0">';
    expect((await rectOf(markup))[0]).toBe(0);
  });
});

describe('§3', () => {
  test('getClientRects follows the CTM', async () => {
    const page = await loadScene(
      '<div style="transform: translate(5px, 6px)"><div id=a style="height: 1px; transform: translate(1px)">',
    );
    expect(page.querySelector('#a').getClientRects()).toMatchObject([{ x: 6, y: 6 }]);
  });

  test('a fixed background that acts as scroll still computes to fixed', async () => {
    expect(await onBox('transform: scale(2); background-attachment: fixed', 'background-attachment')).toBe('fixed');
  });
});

describe('§4', () => {
  test('the computed value has absolute lengths, and keeps its percentages', async () => {
    const markup = `<div style="font-size: 10px; transform: translate(2em, 50%)"><div id=a style="${BOX}; font-size: 1px; transform: inherit">`;
    expect(await resolved(markup, 'transform')).toBe('matrix(1, 0, 0, 1, 20, 50)');
  });
});

describe('§5', () => {
  test.each([
    ['10px', '10px 50px'],
    ['left', '0px 50px'],
    ['right', '200px 50px'],
    ['top', '100px 0px'],
    ['bottom', '100px 100px'],
    ['center 10%', '100px 10px'],
    ['10% center', '20px 50px'],
    ['bottom center 3px', '100px 100px 3px'],
  ])('the origin %s resolves to %s', async (origin, expected) => {
    expect(await onBox(`transform-origin: ${origin}`, 'transform-origin')).toBe(expected);
  });

  test.each(['top 10px', '10px left', 'left right', '0 0 10%', 'left top center', 'left 1px top 2px'])(
    'the origin %s is invalid',
    async (origin) => {
      expect(await onBox(`transform-origin: 1px 2px; transform-origin: ${origin}`, 'transform-origin')).toBe('1px 2px');
    },
  );

  test('the initial origin is 0 0 only for SVG elements that have no CSS box', async () => {
    const svg = (id = '') => `<svg ${id} width=20 height=10>`;
    const scenes = [svg('id=a'), svg() + svg('id=a'), `${svg()}<foreignObject width=20 height=10>${svg('id=a')}`];
    const origins = await Promise.all(scenes.map((scene) => resolved(scene, 'transform-origin')));
    expect(origins).toEqual(['10px 5px', '0px 0px', '10px 5px']);
  });
});

describe('§6', () => {
  const shifted = (box) => `transform-box: ${box}; transform: translate(100%, 100%)`;

  test.each([
    ['content-box', 200],
    ['fill-box', 200],
    ['border-box', 220],
    ['stroke-box', 220],
    ['view-box', 220],
  ])('on a CSS box, %s is %ipx wide', async (box, width) => {
    expect((await rectOf(`<div id=a style="${BOX}; padding: 10px; ${shifted(box)}">`))[0]).toBe(width);
  });

  test.each(['content-box', 'border-box'])("a table's %s is the border box of its wrapper", async (box) => {
    const table = `<table style="width: 100px; height: 50px; border: 5px solid; ${shifted(box)}">`;
    expect((await rectOf(`${table}<caption id=a style="height: 20px"></caption><tr><td>`)).slice(0, 2)).toEqual([
      100, 70,
    ]);
  });

  test('the view box stands at the origin of the user space, whatever the corner of the viewBox', async () => {
    const rect = '<rect id=a width=10 height=10 style="transform-origin: 50% 50%; transform: rotate(180deg)"/>';
    expect(await rectOf(`<svg width=100 height=100 viewBox="20 20 100 100">${rect}</svg>`)).toEqual([70, 70, 10, 10]);
  });

  test('transform-box animates discretely, and transform-origin by its value', async () => {
    const frames =
      'from { transform-box: fill-box; transform-origin: 0 0 } to { transform-box: border-box; transform-origin: 100% 8px }';
    const scene = `<style>@keyframes k { ${frames} }</style><div id=a style="${BOX}; animation: k 1s linear">`;
    const at = (time, name) => resolved(scene, name, { time });
    expect([await at(499, 'transform-box'), await at(500, 'transform-box')]).toEqual(['fill-box', 'border-box']);
    expect(await at(250, 'transform-origin')).toBe('50px 2px');
  });
});

describe('§7', () => {
  test.each([
    ['translate(1)', 'translate(1px)'],
    [' translate (1-2)\n,\tscale( 2 3 ) ', 'translate(1px, -2px) scale(2, 3)'],
    ['rotate(1e1)', 'rotate(10deg)'],
    ['skewX(10)skewY(20)', 'skewX(10deg) skewY(20deg)'],
    ['matrix(1 2,3 4 .5.6)', 'matrix(1, 2, 3, 4, 0.5, 0.6)'],
    ['', 'none'],
  ])('the attribute %j is %s', (attribute, css) => {
    expect(rounded(parse(attribute, { syntax: 'svg' }))).toEqual(rounded(css));
  });

  const INVALID =
    'translateX(1) translateY(1) scaleX(2) scaleY(2) skew(1) translate(1px) rotate(1deg) rotate(1,2) scale(1,) scale(1),';
  test.each(INVALID.split(' '))('the attribute %s is invalid', (attribute) => {
    expect(() => parse(attribute, { syntax: 'svg' })).toThrow('not a valid');
  });

  test.each([
    ['pattern', 'patternTransform'],
    ['radialGradient', 'gradientTransform'],
  ])('on a %s, %s is the transform property, and has a baseVal', async (name, attribute) => {
    const page = await loadScene(`<svg><${name} id=a ${attribute}="scale(2)"/></svg>`);
    const element = page.querySelector('#a');
    element[attribute].baseVal.getItem(0).setTranslate(3, 4);
    expect(page.getComputedStyle(element).getPropertyValue('transform')).toBe('matrix(1, 0, 0, 1, 3, 4)');
  });
});

describe('§8', () => {
  const animated = (animation) =>
    resolved(`<svg><rect id=a transform="scale(2)">${animation}</rect></svg>`, 'transform', { time: 500 });

  test.each([
    ['<animateTransform type="translate" from="0" to="10" additive="sum"', 'matrix(2, 0, 0, 2, 10, 0)'],
    ['<animateTransform type="translate" from="0" to="10"', 'matrix(1, 0, 0, 1, 5, 0)'],
    ['<animateTransform type="translate" by="10"', 'matrix(2, 0, 0, 2, 10, 0)'],
    ['<animateTransform type="rotate" by="180"', 'matrix(0, 2, -2, 0, 0, 0)'],
    ['<animateTransform type="skewX" by="90"', 'matrix(2, 0, 2, 2, 0, 0)'],
    ['<animateTransform type="skewY" by="90"', 'matrix(2, 2, 0, 2, 0, 0)'],
    ['<animate from="translate(10)" to="scale(3)"', 'matrix(2, 0, 0, 2, 5, 0)'],
    ['<animate values="translate(0); translate(2); translate(100)" calcMode="paced"', 'matrix(1, 0, 0, 1, 2, 0)'],
    ['<set to="translate(1 2)"', 'matrix(1, 0, 0, 1, 1, 2)'],
  ])('halfway, %s> over scale(2) gives %s', async (tag, expected) => {
    expect(await animated(`${tag} attributeName="transform" dur="1s"/>`)).toBe(expected);
  });
});

describe('§9 and §14', () => {
  test.each([
    ['matrix(1, 2, 3, 4, 5, 6)', '1, 2, 3, 4, 5, 6'],
    ['translate(10%)', '1, 0, 0, 1, 20, 0'],
    ['translate(1px, 10%)', '1, 0, 0, 1, 1, 10'],
    ['translateX(10%)', '1, 0, 0, 1, 20, 0'],
    ['translateY(10%)', '1, 0, 0, 1, 0, 10'],
    ['scale(2)', '2, 0, 0, 2, 0, 0'],
    ['scale(2, 3)', '2, 0, 0, 3, 0, 0'],
    ['scaleX(2)', '2, 0, 0, 1, 0, 0'],
    ['scaleY(2)', '1, 0, 0, 2, 0, 0'],
    ['rotate(90deg)', '0, 1, -1, 0, 0, 0'],
    ['skew(45deg)', '1, 0, 1, 1, 0, 0'],
    ['skew(45deg, -45deg)', '1, -1, 1, 1, 0, 0'],
    ['skewX(45deg)', '1, 0, 1, 1, 0, 0'],
    ['skewY(45deg)', '1, 1, 0, 1, 0, 0'],
    ['skewX(45deg) skewY(45deg)', '2, 1, 1, 1, 0, 0'],
    ['rotate(0) skew(0, 0) skewX(0) skewY(0)', '1, 0, 0, 1, 0, 0'],
  ])('%s is matrix(%s)', async (transform, entries) => {
    expect(await onBox(`transform: ${transform}`, 'transform')).toBe(`matrix(${entries})`);
  });

  test.each([
    'matrix(1, 2, 3, 4, 5)',
    'matrix(1, 0, 0, 1, 1px, 0)',
    'translate(1)',
    'translateX(1px, 2px)',
    'scale(1px)',
    'skew(1)',
  ])('%s is invalid', async (transform) => {
    expect(await onBox(`transform: ${transform}`, 'transform')).toBe('none');
  });

  test('scaleX() and scaleY() have scale() as their primitive', () => {
    expect(serialize(interpolate('scaleX(3)', 'scaleY(5)', 0.5))).toBe('scale(2, 3)');
  });
});

describe('§11 to §13', () => {
  test('a box is not drawn at the moment when its animated matrix is singular', async () => {
    const scene = `<style>@keyframes k { to { transform: scaleX(-1) } }</style><div style="${BOX}; background: black; animation: k 1s linear">`;
    const redAt = async (time) => (await pixelsOf(scene, { time })).at(100, 50)[0];
    expect([await redAt(400), await redAt(500), await redAt(600)]).toEqual([0, 255, 0]);
  });

  test('two matrix() functions are taken apart, not blended entry by entry', () => {
    expect(rounded(interpolate('matrix(1, 0, 0, 1, 0, 0)', 'matrix(0, 1, -1, 0, 0, 0)', 0.5))).toEqual(
      rounded('rotate(45deg)'),
    );
  });

  test('opposite flips become a rotation, except in browsers', () => {
    const halfway = (compat) => rounded(interpolate(toMatrix('scaleX(-1)'), toMatrix('scaleY(-1)'), 0.5, { compat }));
    expect([halfway('spec'), halfway('browser')]).toEqual([rounded('rotate(-90deg) scaleY(-1)'), rounded('scale(0)')]);
  });
});
