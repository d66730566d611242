import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { determinant, IDENTITY, matrixFrom, type Matrix } from '../geometry/matrix.ts';
import { explainBlend } from './explain.ts';
import { decompose, interpolate, invert, multiply, parse, recompose, serialize, toMatrix } from './index.ts';
import { accumulateLists } from './interpolate.ts';

const SEEDED = { seed: 1, numRuns: 300 };
const box = { width: 200, height: 100 };

const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.integer({ min: min * 100, max: max * 100 }).map((n) => n / 100);
const length = fc.tuple(between(-100, 100), fc.constantFrom('px', '%')).map((parts) => parts.join(''));
const depth = between(-50, 50).map((px) => `${px}px`);
const factor = between(-3, 3).filter((n) => Math.abs(n) > 0.2);
const angle = between(-720, 720).map((degrees) => `${degrees}deg`);
const slant = between(-60, 60).map((degrees) => `${degrees}deg`);
const call = (name: string, ...args: fc.Arbitrary<unknown>[]): fc.Arbitrary<string> =>
  fc.tuple(...args).map((values) => `${name}(${values.join(', ')})`);

// prettier-ignore
const anyFunction = fc.oneof(
  call('translate', length, length), call('translateX', length), call('translateZ', depth),
  call('scale', factor), call('scaleY', factor), call('scale3d', factor, factor, factor),
  call('rotate', angle), call('rotateX', angle), call('rotate3d', factor, factor, factor, angle),
  call('skew', slant), call('skewY', slant),
);
const anyList = fc.array(anyFunction, { maxLength: 4 }).map((functions) => functions.join(' ') || 'none');
const compat = fc.constantFrom('spec' as const, 'browser' as const);
const isWellConditioned = (matrix: Matrix): boolean => Math.abs(determinant(matrix)) > 0.1;
const matrix2d = call('matrix', ...Array<fc.Arbitrary<number>>(6).fill(between(-4, 4)))
  .map((text) => toMatrix(text))
  .filter(isWellConditioned);
const matrix3d = fc
  .array(between(-4, 4), { minLength: 15, maxLength: 15 })
  .map((entries) => matrixFrom((index) => entries[index] ?? 1))
  .filter((m) => isWellConditioned(m) && isWellConditioned(matrixFrom((i) => (i % 4 === 3 ? IDENTITY[i]! : m[i]!))));

function expectClose(actual: Matrix, expected: Matrix): void {
  expect(actual).toEqual(expected.map((entry) => expect.closeTo(entry, 5)));
}

describe('for any transform', () => {
  test('recompose undoes decompose', () => {
    const holds = fc.property(fc.oneof(matrix2d, matrix3d), compat, (matrix, mode) =>
      expectClose(recompose(decompose(matrix, { compat: mode })!), matrix),
    );
    fc.assert(holds, SEEDED);
  });

  test('a blend at 0 and 1 gives its ends', () => {
    const end = fc.oneof(anyList, matrix2d, matrix3d);
    const holds = fc.property(end, end, compat, (from, to, mode) => {
      expectClose(toMatrix(interpolate(from, to, 0, { compat: mode }), { box }), toMatrix(from, { box }));
      expectClose(toMatrix(interpolate(from, to, 1, { compat: mode }), { box }), toMatrix(to, { box }));
    });
    fc.assert(holds, SEEDED);
  });

  test('a blend with itself stands still', () => {
    const holds = fc.property(fc.oneof(anyList, matrix2d, matrix3d), between(-1, 2), compat, (value, progress, mode) =>
      expectClose(toMatrix(interpolate(value, value, progress, { compat: mode }), { box }), toMatrix(value, { box })),
    );
    fc.assert(holds, SEEDED);
  });

  test('the inverse undoes it', () => {
    fc.assert(
      fc.property(fc.oneof(matrix2d, matrix3d), (matrix) => expectClose(multiply(matrix, invert(matrix)!), IDENTITY)),
      SEEDED,
    );
  });

  test('its text reads back the same', () => {
    fc.assert(
      fc.property(anyList, (text) => expectClose(toMatrix(serialize(text), { box }), toMatrix(text, { box }))),
      SEEDED,
    );
  });

  test('accumulating onto none changes nothing', () => {
    fc.assert(
      fc.property(anyList, (text) =>
        expectClose(toMatrix(accumulateLists([], parse(text))!, { box }), toMatrix(text, { box })),
      ),
      SEEDED,
    );
  });
});

describe('§11 and §12', () => {
  test.each([
    ['none stays none', 'none', 'none', 'none'],
    ['Example 13: none is padded', 'scale(2)', 'none', 'scale(1.5)'],
    ['Example 13: the shorter list is padded', 'scale(1)', 'scale(2) rotate(50deg)', 'scale(1.5) rotate(25deg)'],
    [
      'Example 14: the remainder is one matrix',
      'rotate(0deg) scale(1) translate(20px)',
      'rotate(270deg) translate(10px) scale(2)',
      'rotate(135deg) matrix(1.5, 0, 0, 1.5, 15, 0)',
    ],
    ['Example 15: like functions are not converted', 'translate(0)', 'translate(100px)', 'translate(50px)'],
    ['Example 15: unlike argument counts are', 'translate(0)', 'translate(100px, 0)', 'translate(50px, 0px)'],
    ['Example 16: the 2D primitive', 'translateX(100px)', 'translateY(100px)', 'translate(50px, 50px)'],
    ['Example 17: the 3D primitive', 'translateX(100px)', 'translateZ(100px)', 'translate3d(50px, 0px, 50px)'],
    [
      'Example 18: a matrix loses whole turns',
      'rotate(45deg)',
      'translate(100px, 100px) rotate(1215deg)',
      'matrix(0, 1, -1, 0, 50, 50)',
    ],
    [
      'Example 18: matching lists keep them',
      'translate(0, 0) rotate(45deg)',
      'translate(100px, 100px) rotate(1215deg)',
      'translate(50px, 50px) rotate(630deg)',
    ],
    ['a length and a percentage make a calc()', 'translateX(10px)', 'translateX(50%)', 'translateX(calc(25% + 5px))'],
    [
      'rotations about one axis keep whole turns',
      'rotateX(0deg)',
      'rotate3d(2, 0, 0, 720deg)',
      'rotate3d(1, 0, 0, 360deg)',
    ],
    ['perspective blends by its reciprocal', 'perspective(none)', 'perspective(500px)', 'perspective(1000px)'],
  ])('%s', (_, from, to, halfway) => {
    expect(serialize(interpolate(from, to, 0.5))).toBe(halfway);
  });

  test('progress may lie outside 0 to 1', () => {
    expect(serialize(interpolate('scale(1)', 'scale(2)', -0.5))).toBe('scale(0.5)');
  });
});

describe('§13', () => {
  test('a singular matrix makes the whole value flip halfway', () => {
    const [from, to] = ['rotate(10deg) scale(0)', 'rotate(20deg) skewX(5deg)'];
    expect([0.49, 0.5].map((progress) => serialize(interpolate(from, to, progress)))).toEqual([from, to]);
    expect(decompose('scale(0)')).toBeUndefined();
  });

  test('a matrix blend of percentages waits for the reference box', () => {
    const blend = interpolate('translate(50%, 50%)', 'scale(3)', 0.5);
    expect(serialize(toMatrix(blend, { box }))).toBe('matrix(2, 0, 0, 2, 50, 25)');
    expect(() => toMatrix(blend)).toThrow(/needs a reference box/);
  });

  test('compat decides what happens under shear', () => {
    const at = (mode: 'spec' | 'browser'): Matrix =>
      toMatrix(interpolate('matrix(1, 0, 0, 7, 0, 0)', 'matrix(7, 0, 1, 1, 0, 0)', 0.3, { compat: mode }));
    expectClose(at('browser'), toMatrix('matrix(2.8, 0, 1.56, 5.2, 0, 0)'));
    const scaleY = 0.7 * 7 + 0.3 * Math.SQRT2;
    expectClose(
      at('spec'),
      toMatrix(`matrix(2.8, 0, ${0.3 * Math.SQRT1_2 * scaleY}, ${(0.7 + 0.3 * Math.SQRT1_2) * scaleY}, 0, 0)`),
    );
  });

  test('a matrix turns the short way round', () => {
    expectClose(
      toMatrix(interpolate(toMatrix('rotate(170deg)'), toMatrix('rotate(-170deg)'), 0.5)),
      toMatrix('rotate(180deg)'),
    );
  });

  test('the explanation shows the steps that gave the result', () => {
    const { steps, result } = explainBlend(
      parse('rotate(0deg) scale(1)'),
      parse('rotate(90deg) translate(50%)'),
      0.5,
      'spec',
      box,
    );
    expect(steps).toMatchObject([
      { kind: 'pairwise' },
      { kind: 'matrix', reason: 'mismatch', decomposed: { result: { translate: [50, 0] } } },
    ]);
    expect(steps.map((step) => step.result)).toEqual(result);
  });
});

describe('the API', () => {
  test("reads SVG's attribute", () => {
    expect(serialize(parse('rotate(90 5 5)scale(2)', { syntax: 'svg' }))).toBe(
      'translate(5px, 5px) rotate(90deg) translate(-5px, -5px) scale(2)',
    );
  });

  test('multiplies in the order of a CSS list', () => {
    expect(serialize(multiply('scale(2)', 'translate(5px)'))).toBe('matrix(2, 0, 0, 2, 10, 0)');
  });

  test('says what is wrong with its input', () => {
    expect(() => parse('rotate(45)')).toThrow(/"rotate\(45\)" is not a valid transform/);
    expect(() => invert([1, 0, 0, 1, 0, 0] as never)).toThrow(/16 finite numbers/);
    expect(() => interpolate('none', 'none', NaN)).toThrow(/progress/);
    expect(() => decompose('none', { compat: 'chrome' as never })).toThrow(/spec, browser/);
  });
});
