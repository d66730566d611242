import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TimeQueue } from './time-queue.ts';

test('items come out in order of time', () => {
  const holds = fc.property(fc.array(fc.integer({ min: -20, max: 20 }), { size: 'medium' }), (times) => {
    const queue = new TimeQueue();
    for (const time of times) queue.add({ time });
    expect(times.map(() => queue.take()!.time)).toEqual(times.toSorted((a, b) => a - b));
    expect(queue.take()).toBeUndefined();
  });
  fc.assert(holds, { seed: 1 });
});
