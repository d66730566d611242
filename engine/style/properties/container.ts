import { TokenStream } from '../../syntax/stream.ts';
import { property, type PropertyModule, type ValueType } from '../property.ts';
import { keywords } from '../values/basic.ts';
import { parseCustomIdent } from '../values/identifiers.ts';

const containerType = keywords('normal', 'size', 'inline-size', 'scroll-state');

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
