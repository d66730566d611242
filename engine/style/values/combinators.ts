import type { ValueType } from '../property.ts';
import { keywords } from './basic.ts';

/** `<first> | <second>`. Two values blend, or add up, only if they are of the same one. */
export function either<A, B>(
  first: ValueType<A>,
  second: ValueType<B>,
  isFirst: (value: A | B) => boolean,
): ValueType<A | B> {
  const typeOf = (value: A | B): ValueType<A | B> => (isFirst(value) ? first : second);
  return {
    parse: (stream) => stream.attempt(first.parse) ?? stream.attempt(second.parse),
    serialize: (value) => typeOf(value).serialize(value),
    interpolate: (a, b, progress, context) =>
      typeOf(a) === typeOf(b) ? typeOf(a).interpolate?.(a, b, progress, context) : undefined,
    add: (a, b, context) => (typeOf(a) === typeOf(b) ? typeOf(a).add?.(a, b, context) : undefined),
  };
}

/** The type, or one of some keywords. Keywords do not blend. */
export function orKeywords<T, const K extends string>(type: ValueType<T>, ...names: K[]): ValueType<T | K> {
  return either(keywords(...names), type, (value) => names.includes(value as K));
}

/** A number that is held under a key, such as `{ fr: 2 }`, since a bare number is a length. */
export function tagged<const K extends string>(
  key: K,
  type: ValueType<number>,
): ValueType<Readonly<Record<K, number>>> {
  const tag = (value: number): Record<K, number> => ({ [key]: value }) as Record<K, number>;
  return {
    parse(stream) {
      const value = type.parse(stream);
      return value && ((context) => tag(value(context)));
    },
    serialize: (value) => type.serialize(value[key]),
    interpolate: (from, to, progress, context) => tag(type.interpolate!(from[key], to[key], progress, context)!),
    add: (a, b) => tag(a[key] + b[key]),
  };
}

/** The type, with older names for some of its keywords. */
export function withSynonyms<T>(type: ValueType<T>, synonyms: Record<string, NoInfer<T>>): ValueType<T> {
  const names = Object.keys(synonyms);
  return {
    ...type,
    parse(stream) {
      const name = stream.keyword(...names);
      return name ? () => synonyms[name]! : type.parse(stream);
    },
  };
}

/**
 * `empty | [a | b] || [c | d]`: at most one keyword from each group, in any order. The value lists them in the order
 * of the groups.
 */
export function keywordSet<const K extends string>(
  empty: string,
  ...groups: (readonly K[])[]
): ValueType<readonly K[]> {
  return {
    parse(stream) {
      if (stream.keyword(empty)) return () => [];
      const found: (K | undefined)[] = [];
      while (groups.some((group, i) => !found[i] && (found[i] = stream.keyword(...group))));
      const names = found.filter((name) => name !== undefined);
      return names.length > 0 ? () => names : undefined;
    },
    serialize: (names) => names.join(' ') || empty,
  };
}

/** The item for an index, in a list that repeats as often as it is needed, as those of layers and animations do. */
export function itemAt<T>(list: readonly T[], index: number): T {
  return list[index % list.length]!;
}

/** Combines two lists item by item. It fails unless they are equally long and every pair combines. */
export function combineMatching<T>(
  a: readonly T[],
  b: readonly T[],
  combine: (a: T, b: T) => T | undefined,
): T[] | undefined {
  const items = a.length === b.length ? a.map((item, index) => combine(item, b[index]!)) : undefined;
  return items?.every((item) => item !== undefined) ? items : undefined;
}

/** Combines two lists item by item, repeating the shorter. It fails if any pair does. */
function combineRepeating<T>(
  a: readonly T[],
  b: readonly T[],
  combine: (a: T, b: T) => T | undefined,
): T[] | undefined {
  if (a.length === 0 || b.length === 0) return undefined;
  const items = Array.from({ length: Math.max(a.length, b.length) }, (_, i) => combine(itemAt(a, i), itemAt(b, i)));
  return items.includes(undefined) ? undefined : (items as T[]);
}

/** `<type>+`, or with commas `<type>#`. The keyword `empty` stands for no items. Lists of one length blend. */
export function listOf<T>(type: ValueType<T>, separator: ' ' | ', ', empty?: string): ValueType<readonly T[]> {
  return {
    parse(stream) {
      if (empty && stream.keyword(empty)) return () => [];
      const items = separator === ' ' ? stream.repeat(type.parse) : stream.commaList(type.parse);
      return items?.length ? (context) => items.map((item) => item(context)) : undefined;
    },
    serialize: (items) => items.map(type.serialize).join(separator) || (empty ?? ''),
    interpolate: (from, to, progress, context) =>
      combineMatching(from, to, (a, b) => type.interpolate?.(a, b, progress, context)),
  };
}

/** `<type>#`, where the shorter of two lists repeats. */
export function commaList<T>(type: ValueType<T>): ValueType<readonly T[]> {
  return {
    ...listOf(type, ', '),
    interpolate: (from, to, progress, context) =>
      combineRepeating(from, to, (a, b) => type.interpolate?.(a, b, progress, context)),
    add: (underlying, value, context) => combineRepeating(underlying, value, (a, b) => type.add?.(a, b, context)),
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
