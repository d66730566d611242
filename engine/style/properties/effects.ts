import { property, type PropertyModule, type ValueType } from '../property.ts';
import { keywords } from '../values/basic.ts';
import { commaList, orKeywords } from '../values/combinators.ts';
import { anyOrder } from '../values/shorthands.ts';

/** A reference to a `<clipPath>`, `<mask>` or `<filter>` element. */
export interface Reference {
  readonly kind: 'url';
  readonly url: string;
}

const reference: ValueType<Reference> = {
  parse(stream) {
    const token = stream.next();
    const url =
      token?.type === 'url'
        ? token.value
        : token?.type === 'function' && token.keyword === 'url'
          ? token.children[0]?.value
          : undefined;
    return url === undefined ? undefined : (context) => ({ kind: 'url', url: context.resolveUrl(url) });
  },
  serialize: ({ url }) => `url(${JSON.stringify(url)})`,
};

const optionalReference = orKeywords(reference, 'none');

// prettier-ignore
export const blendMode = keywords(
  'normal', 'multiply', 'screen', 'overlay', 'darken', 'lighten', 'color-dodge', 'color-burn', 'hard-light',
  'soft-light', 'difference', 'exclusion', 'hue', 'saturation', 'color', 'luminosity', 'plus-lighter',
);

/** CSS Masking, Filter Effects and Compositing. */
export const effects = {
  longhands: {
    clipPath: property(optionalReference, 'none'),
    maskImage: property(commaList(optionalReference), ['none']),
    maskType: property(keywords('luminance', 'alpha'), 'luminance'),
    filter: property(optionalReference, 'none'),
    mixBlendMode: property(blendMode, 'normal'),
    isolation: property(keywords('auto', 'isolate'), 'auto'),
  },
  shorthands: { mask: anyOrder({ 'mask-image': optionalReference }) },
} satisfies PropertyModule;
