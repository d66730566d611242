import { parseColor, TRANSPARENT, type ComputedColor } from '../../syntax/color.ts';
import { serializeNumber } from '../../syntax/length.ts';
import { parseResolution } from '../../syntax/numeric.ts';
import { parseAll, type Parser, type TokenStream } from '../../syntax/stream.ts';
import type { SpecifiedValue, ValueType } from '../property.ts';
import { color } from './basic.ts';
import { fadeBetween, parseCrossFade, parseLegacyCrossFade, type CrossFade } from './cross-fade.ts';
import { parseGradient, serializeGradient, type Gradient } from './gradient.ts';
import { parseLegacyGradient } from './legacy-gradient.ts';
import { parseString, parseUrl } from './url.ts';

interface UrlImage {
  readonly kind: 'url';
  readonly url: string;
  /** Image pixels for each CSS px. */
  readonly resolution: number;
}

/** `image(<color>)`: one colour, at any size. */
interface ColorImage {
  readonly kind: 'color';
  readonly color: ComputedColor;
}

/** A computed `<image>`. */
export type Image = UrlImage | Gradient | ColorImage | CrossFade<Image>;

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

function parseColorImage(stream: TokenStream): SpecifiedValue<Image> | undefined {
  const given = parseColor(stream);
  return given && ((context) => ({ kind: 'color', color: given(context) }));
}

function parseLightDark(stream: TokenStream): SpecifiedValue<Image> | undefined {
  const nothing: SpecifiedValue<Image> = () => ({ kind: 'color', color: TRANSPARENT });
  const images = stream.commaList(() => (stream.keyword('none') ? nothing : parseImage(stream)));
  return images?.length === 2 ? (context) => images[context.isDark ? 1 : 0]!(context) : undefined;
}

const FUNCTIONS: Record<string, Parser<SpecifiedValue<Image>>> = {
  image: parseColorImage,
  'light-dark': parseLightDark,
  'cross-fade': (stream) => parseCrossFade(stream, () => parseImage(stream) ?? parseColorImage(stream)),
  '-webkit-cross-fade': (stream) => parseLegacyCrossFade(stream, parseImage),
};
const FUNCTION_NAMES = Object.keys(FUNCTIONS);

function parseImageFunction(stream: TokenStream): SpecifiedValue<Image> | undefined {
  const call = stream.function(...FUNCTION_NAMES);
  return call && parseAll(call.children, FUNCTIONS[call.keyword]!);
}

function parseImage(stream: TokenStream): SpecifiedValue<Image> | undefined {
  return parsePlainImage(stream) ?? stream.attempt(parseImageSet) ?? stream.attempt(parseImageFunction);
}

function serializeImage(value: Image): string {
  if (value.kind === 'url') return `url(${JSON.stringify(value.url)})`;
  if (value.kind === 'gradient') return serializeGradient(value);
  if (value.kind === 'color') return `image(${color.serialize(value.color)})`;
  const parts = value.parts.map((part) => `${serializeImage(part.image)} ${serializeNumber(100 * part.weight)}%`);
  return `cross-fade(${parts.join(', ')})`;
}

export const image: ValueType<Image> = {
  parse: parseImage,
  serialize: serializeImage,
  // As in browsers, only files fade into each other.
  interpolate(from, to, progress) {
    if (from.kind !== 'url' || to.kind !== 'url') return undefined;
    if (progress <= 0 || from.url === to.url) return from;
    return progress >= 1 ? to : fadeBetween(from, to, progress);
  },
};
