import type { ValueType } from '../property.ts';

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
