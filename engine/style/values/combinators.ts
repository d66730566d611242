import type { ValueType } from '../property.ts';

/** The type, or one of some keywords. Keywords do not blend. */
export function orKeywords<T, const K extends string>(type: ValueType<T>, ...names: K[]): ValueType<T | K> {
  const isValue = (value: T | K): value is T => !names.includes(value as K);
  return {
    parse(stream) {
      const name = stream.keyword(...names);
      return name ? () => name : stream.attempt(type.parse);
    },
    serialize: (value) => (isValue(value) ? type.serialize(value) : value),
    interpolate: (a, b, progress, context) =>
      isValue(a) && isValue(b) ? type.interpolate?.(a, b, progress, context) : undefined,
    add: (a, b, context) => (isValue(a) && isValue(b) ? type.add?.(a, b, context) : undefined),
  };
}

/** Combines two lists item by item, repeating the shorter. It fails if any pair does. */
export function pairwise<T>(a: readonly T[], b: readonly T[], combine: (a: T, b: T) => T | undefined): T[] | undefined {
  if (a.length === 0 || b.length === 0) return undefined;
  const items = Array.from({ length: Math.max(a.length, b.length) }, (_, i) =>
    combine(a[i % a.length]!, b[i % b.length]!),
  );
  return items.includes(undefined) ? undefined : (items as T[]);
}

/** `<type>#`. */
export function commaList<T>(type: ValueType<T>): ValueType<readonly T[]> {
  return {
    parse(stream) {
      const items = stream.commaList(type.parse);
      return items && ((context) => items.map((item) => item(context)));
    },
    serialize: (items) => items.map(type.serialize).join(', '),
    interpolate: (from, to, progress, context) =>
      pairwise(from, to, (a, b) => type.interpolate?.(a, b, progress, context)),
    add: (underlying, value, context) => pairwise(underlying, value, (a, b) => type.add?.(a, b, context)),
  };
}

/** `<type>{1,2}`, where the second value defaults to the first. */
export function pair<T>(type: ValueType<T>): ValueType<{ readonly x: T; readonly y: T }> {
  return {
    parse(stream) {
      const [x, y = x] = stream.repeat(type.parse, 2);
      return x && y && ((context) => ({ x: x(context), y: y(context) }));
    },
    serialize: ({ x, y }) => [...new Set([type.serialize(x), type.serialize(y)])].join(' '),
    interpolate(from, to, progress, context) {
      const x = type.interpolate?.(from.x, to.x, progress, context);
      const y = type.interpolate?.(from.y, to.y, progress, context);
      return x === undefined || y === undefined ? undefined : { x, y };
    },
    add(a, b, context) {
      const [x, y] = [type.add?.(a.x, b.x, context), type.add?.(a.y, b.y, context)];
      return x === undefined || y === undefined ? undefined : { x, y };
    },
  };
}
