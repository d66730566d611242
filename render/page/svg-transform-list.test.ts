import { SVGTransform, type SvgElement } from 'skewbox';
import { expect, test } from 'vitest';
import { loadScene } from '../../reftests/testing.ts';

async function elementOf(markup: string): Promise<SvgElement> {
  return (await loadScene(`<svg>${markup}</svg>`)).querySelector<SvgElement>('svg > *')!;
}

test('baseVal and the attribute follow each other', async () => {
  const rect = await elementOf('<rect transform="translate(5) rotate(30 1 2)"/>');
  const list = rect.transform.baseVal;
  expect([...list].map(({ type, angle }) => [type, angle])).toEqual([
    [2, 0],
    [SVGTransform.SVG_TRANSFORM_ROTATE, 30],
  ]);
  list[1]!.setScale(2, 3);
  expect(rect.getAttribute('transform')).toBe('translate(5) scale(2 3)');
  list.getItem(0).matrix.f = 7;
  expect(rect.getCTM()).toEqual({ a: 2, b: 0, c: 0, d: 3, e: 5, f: 7 });
  rect.setAttribute('transform', 'skewX(10)');
  expect([list.numberOfItems, list.getItem(0).angle]).toEqual([1, 10]);
});

test('items are inserted, copied, replaced, removed and consolidated', async () => {
  const rect = await elementOf('<rect/>');
  const list = rect.transform.baseVal;
  expect(list.consolidate()).toBeNull();
  const item = rect.createSVGTransform();
  item.setTranslate(1, 2);
  expect(list.appendItem(item)).toBe(item);
  expect(list.insertItemBefore(item, 0)).not.toBe(item);
  list.replaceItem(list.createSVGTransformFromMatrix({ a: 2 }), 0);
  expect(rect.getAttribute('transform')).toBe('matrix(2 0 0 1 0 0) translate(1 2)');
  expect({ ...list.consolidate()!.matrix }).toEqual({ a: 2, b: 0, c: 0, d: 1, e: 2, f: 2 });
  list.removeItem(0).setSkewY(5);
  expect(rect.getAttribute('transform')).toBe('');
  expect(() => list.getItem(0)).toThrow(expect.objectContaining({ name: 'IndexSizeError' }));
  expect(() => item.setScale(NaN, 1)).toThrow('finite numbers');
});

test('animVal follows CSS, and is read-only', async () => {
  const gradient = await elementOf('<linearGradient gradientTransform="scale(2)"/>');
  const { animVal, baseVal } = gradient.gradientTransform!;
  gradient.style.setProperty('transform', 'translateY(4px)');
  expect([animVal.getItem(0).matrix.f, baseVal.getItem(0).matrix.a]).toEqual([4, 2]);
  const readOnly = expect.objectContaining({ name: 'NoModificationAllowedError' });
  expect(() => animVal.clear()).toThrow(readOnly);
  expect(() => (animVal.getItem(0).matrix.a = 3)).toThrow(readOnly);
});
