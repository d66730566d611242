import { parseResolution } from '../../syntax/numeric.ts';
import { parseAll, type TokenStream } from '../../syntax/stream.ts';
import type { SpecifiedValue, ValueType } from '../property.ts';
import { parseGradient, serializeGradient, type Gradient } from './gradient.ts';
import { parseLegacyGradient } from './legacy-gradient.ts';
import { parseString, parseUrl } from './url.ts';

interface UrlImage {
  readonly kind: 'url';
  readonly url: string;
  /** Image pixels for each CSS px. */
  readonly resolution: number;
}

/** A computed `<image>`. */
export type Image = UrlImage | Gradient;

interface ImageOption {
  readonly image: SpecifiedValue<Image>;
  readonly resolution: SpecifiedValue<number> | undefined;
  readonly isSupported: boolean;
}

/** The media types that `image-set()` and `<picture>` may choose. */
export const IMAGE_TYPES = /^\s*image\/(png|apng|jpe?g|gif|webp|avif|bmp|x-icon|svg\+xml)\s*(;|$)/i;

function urlImage(reference: string | undefined): SpecifiedValue<Image> | undefined {
  if (reference === undefined) return undefined;
  return (context) => ({
    kind: 'url',
    url: reference && context.requestImage(reference),
    resolution: 1 / (context.zoom ?? 1),
  });
}

function parsePlainImage(stream: TokenStream): SpecifiedValue<Image> | undefined {
  return urlImage(stream.attempt(parseUrl)) ?? stream.attempt(parseGradient) ?? stream.attempt(parseLegacyGradient);
}

function parseImageOption(stream: TokenStream): ImageOption | undefined {
  const source = urlImage(parseString(stream)) ?? parsePlainImage(stream);
  let resolution = parseResolution(stream);
  const type = stream.function('type');
  resolution ??= parseResolution(stream);
  const isSupported = !type || IMAGE_TYPES.test(parseAll(type.children, parseString) ?? '');
  return source && { image: source, resolution, isSupported };
}

/** CSS Images 4 §2.4: the coarsest option that is fine enough, or else the finest. */
function parseImageSet(stream: TokenStream): SpecifiedValue<Image> | undefined {
  const call = stream.function('image-set', '-webkit-image-set');
  const options = call && parseAll(call.children, (inner) => inner.commaList(parseImageOption));
  if (!options) return undefined;
  return (context) => {
    const candidates = options
      .map((option) => ({ ...option, resolution: option.resolution?.(context) ?? 1 }))
      .filter(({ isSupported, resolution }) => isSupported && resolution > 0)
      .sort((a, b) => a.resolution - b.resolution);
    const wanted = Math.min(context.pixelRatio ?? 1, candidates.at(-1)?.resolution ?? 1);
    const best = candidates.find(({ resolution }) => resolution >= wanted);
    if (!best) return { kind: 'url', url: '', resolution: 1 };
    const chosen = best.image(context);
    return chosen.kind === 'url' ? { ...chosen, resolution: chosen.resolution * best.resolution } : chosen;
  };
}

export const image: ValueType<Image> = {
  parse: (stream) => parsePlainImage(stream) ?? stream.attempt(parseImageSet),
  serialize: (value) => (value.kind === 'url' ? `url(${JSON.stringify(value.url)})` : serializeGradient(value)),
};
