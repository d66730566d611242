import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../testing.ts';

test('a DOMMatrix is made from text, numbers or a dictionary', async () => {
  const { DOMMatrix } = (await open('')).window;
  expect(String(new DOMMatrix('translate(1in) scale(2)'))).toBe('matrix(2, 0, 0, 2, 96, 0)');
  expect(new DOMMatrix('translateZ(0)')).toMatchObject({ is2D: false, isIdentity: true });
  expect(DOMMatrix.fromMatrix({ e: 3, m43: 4 })).toMatchObject({ m41: 3, is2D: false });
  expect(new DOMMatrix([0, 0, 0, 0, 0, 0]).inverse().a).toBeNaN();
  for (const text of ['translate(1em)', 'translate(1%)', 'nonsense']) expect(() => new DOMMatrix(text)).toThrow(text);
  expect(() => DOMMatrix.fromMatrix({ a: 2, m11: 3 })).toThrow('must be the same');
});

test('the methods of a DOMMatrix mean what the CSS functions do, and its inverse takes a point back', async () => {
  const { DOMMatrix, DOMPoint } = (await open('')).window;
  const number = fc.integer({ min: 1, max: 80 });
  const property = fc.property(number, number, number, (a, b, c) => {
    const built = new DOMMatrix().translate(a, b, c).rotate(a, b, c).scaleSelf(b).skewX(c).rotate(a);
    const text = `translate3d(${a}px, ${b}px, ${c}px) rotateZ(${c}deg) rotateY(${b}deg) rotateX(${a}deg)`;
    const parsed = new DOMMatrix(`${text} scale(${b}) skewX(${c}deg) rotate(${a}deg)`);
    const back = new DOMPoint(a, b, c).matrixTransform(built).matrixTransform(parsed.inverse());
    expect([back.x, back.y, back.z]).toEqual([a, b, c].map((each) => expect.closeTo(each, 6)));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('a DOMQuad has bounds', async () => {
  const { DOMQuad } = (await open('')).window;
  const quad = DOMQuad.fromRect({ x: 1, y: 2, width: 3, height: 4 });
  quad.p3.x = 11;
  expect(quad.getBounds().toJSON()).toMatchObject({ x: 1, y: 2, width: 10, height: 4 });
});
