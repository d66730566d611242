import { TokenStream } from '../../syntax/stream.ts';
import { property, type PropertyModule } from '../property.ts';
import { literal } from '../values/basic.ts';
import { keywordSet, listOf } from '../values/combinators.ts';
import { parseCustomIdent } from '../values/identifiers.ts';
import { expandAfterSlash, expandAnyOrder } from '../values/shorthands.ts';

const containerType = keywordSet('normal', ['size', 'inline-size'], ['scroll-state'], ['anchored']);

export function parseContainerName(stream: TokenStream): string | undefined {
  return parseCustomIdent(stream, 'none', 'and', 'not', 'or')?.value;
}

const containerName = listOf(literal(parseContainerName), ' ', 'none');

/** CSS Conditional 5 §5: the elements that `@container` and the container units ask. */
export const container = {
  traits: ['not-animatable'],
  longhands: {
    containerType: property(containerType, []),
    containerName: property(containerName, []),
  },
  shorthands: {
    container: {
      longhands: ['container-name', 'container-type'],
      expand: (stream) => expandAfterSlash(stream, containerType, expandAnyOrder(stream, [containerName])),
    },
  },
} satisfies PropertyModule;
