import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Exclusions } from './exclusions.ts';

const WITHIN = { left: 0, right: 1000 };
const size = fc.integer({ min: 1, max: 30 });
const float = fc.record({ isLeft: fc.boolean(), drop: fc.nat(10), width: size, height: size });

test('the room is what a scan of all floats finds', () => {
  const property = fc.property(fc.array(float, { maxLength: 15 }), fc.nat(100), size, (floats, top, height) => {
    let exclusions = Exclusions.NONE;
    let offset = 0;
    const expected = { ...WITHIN };
    for (const each of floats) {
      offset += each.drop;
      const side = each.isLeft ? 'left' : 'right';
      const edge = exclusions.room(WITHIN, offset, 0)[side] + (each.isLeft ? each.width : -each.width);
      exclusions = exclusions.add(side, edge, offset, offset + each.height);
      if (offset >= top + height || offset + each.height <= top) continue;
      expected[side] = (each.isLeft ? Math.max : Math.min)(expected[side], edge);
    }
    expect(exclusions.room(WITHIN, top, height)).toEqual(expected);
  });
  fc.assert(property, { seed: 1 });
});

test('adding to an earlier version leaves later ones alone', () => {
  const base = Exclusions.NONE.add('left', 10, 0, 10);
  const first = base.add('left', 20, 0, 10);
  const second = base.add('right', 900, 0, 10);
  expect(base.room(WITHIN, 0, 1)).toEqual({ left: 10, right: 1000 });
  expect(first.room(WITHIN, 0, 1)).toEqual({ left: 20, right: 1000 });
  expect(second.room(WITHIN, 0, 1)).toEqual({ left: 10, right: 900 });
});
