import { parseAll, type TokenStream } from '../../syntax/stream.ts';
import type { ValueType } from '../property.ts';

/** A URL that names an SVG element: a paint server, a marker, a clip path, a mask or a filter. */
export interface Reference {
  readonly kind: 'url';
  readonly url: string;
}

export function parseString(stream: TokenStream): string | undefined {
  return stream.take('string')?.value;
}

export function parseStringFunction(stream: TokenStream, name: string): string | undefined {
  return stream.attempt(() => parseAll(stream.function(name)?.children ?? [], parseString));
}

export function parseUrl(stream: TokenStream): string | undefined {
  return (
    stream.take('url')?.value ??
    parseStringFunction(stream, 'url')
      ?.replace(/^[\t-\r ]+/, '')
      .trimEnd()
  );
}

export const reference: ValueType<Reference> = {
  parse(stream) {
    const url = parseUrl(stream);
    return url === undefined ? undefined : (context) => ({ kind: 'url', url: context.resolveUrl(url) });
  },
  serialize: ({ url }) => `url(${JSON.stringify(url)})`,
};

/** A reference that may be into another SVG file, which is then loaded as an image is. */
export const fileReference: ValueType<Reference> = {
  ...reference,
  parse(stream) {
    const url = parseUrl(stream);
    if (url === undefined) return undefined;
    return (context) => ({ kind: 'url', url: url.indexOf('#') > 0 ? context.requestImage(url) : url });
  },
};
