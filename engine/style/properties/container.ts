import { TokenStream } from '../../syntax/stream.ts';
import { property, type PropertyModule, type ValueType } from '../property.ts';
import { orKeywords } from '../values/combinators.ts';
import { parseCustomIdent } from '../values/identifiers.ts';

const KINDS = ['size', 'inline-size', 'scroll-state', 'anchored'] as const;
export type ContainerKind = (typeof KINDS)[number];

const containerKinds: ValueType<readonly ContainerKind[]> = {
  parse(stream) {
    const given = stream.repeat(() => stream.keyword(...KINDS));
    const kinds = KINDS.filter((kind) => given.includes(kind));
    const hasTwoSizes = kinds.includes('size') && kinds.includes('inline-size');
    return kinds.length > 0 && kinds.length === given.length && !hasTwoSizes ? () => kinds : undefined;
  },
  serialize: (kinds) => kinds.join(' '),
};
const containerType = orKeywords(containerKinds, 'normal');

export function isContainerOf(
  kind: ContainerKind,
  style: { containerType: 'normal' | readonly ContainerKind[] },
): boolean {
  return style.containerType !== 'normal' && style.containerType.includes(kind);
}

export function parseContainerName(stream: TokenStream): string | undefined {
  return parseCustomIdent(stream, 'none', 'and', 'not', 'or')?.value;
}

const containerName: ValueType<readonly string[]> = {
  parse(stream) {
    if (stream.keyword('none')) return () => [];
    const names = stream.repeat(parseContainerName);
    return names.length > 0 ? () => names : undefined;
  },
  serialize: (names) => names.join(' ') || 'none',
};

/** CSS Conditional 5 §5: the elements that `@container` and the container units ask. */
export const container = {
  traits: ['not-animatable'],
  longhands: {
    containerType: property(containerType, 'normal'),
    containerName: property(containerName, []),
  },
  shorthands: {
    container: {
      longhands: ['container-name', 'container-type'],
      expand(stream) {
        const name = stream.capture(containerName.parse);
        if (!name || !stream.delim('/')) return name && [name];
        const type = stream.capture(containerType.parse);
        return type && [name, type];
      },
    },
  },
} satisfies PropertyModule;
