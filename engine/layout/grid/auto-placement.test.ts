import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeItems, type Cells, type Request } from './auto-placement.ts';

const length = fc.integer({ min: 1, max: 3 });
const span = fc.tuple(fc.nat(4), length).map(([start, size]) => ({ start, end: start + size }));
const requests = fc.array<Request>(fc.record({ row: fc.oneof(length, span), column: fc.oneof(length, span) }), {
  maxLength: 12,
});
const host = { checkDeadline(): void {} };

function overlap(a: Cells, b: Cells): boolean {
  return (
    a.row.start < b.row.end && b.row.start < a.row.end && a.column.start < b.column.end && b.column.start < a.column.end
  );
}

test('an item that is placed automatically overlaps no other', () => {
  fc.assert(
    fc.property(requests, fc.boolean(), (items, isDense) => {
      const placed = placeItems(items, 3, isDense, host);
      items.forEach(({ row, column }, i) => {
        if (typeof row !== 'number' && typeof column !== 'number') expect(placed[i]).toEqual({ row, column });
        else expect(placed.filter((other) => overlap(other, placed[i]!))).toHaveLength(1);
      });
    }),
    { seed: 1 },
  );
});
