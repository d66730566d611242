import { clamp } from '../../geometry/scalar.ts';
import { NO_SIZE, type NaturalSize } from '../../host/host.ts';
import { parseFactor, parsePercentage } from '../../syntax/numeric.ts';
import { TokenStream, type Parser } from '../../syntax/stream.ts';
import type { SpecifiedValue } from '../property.ts';

/** CSS Images 4: a weighted sum of images. What its weights lack to 1 is transparent. */
export interface CrossFade<Image> {
  readonly kind: 'cross-fade';
  readonly parts: readonly { readonly image: Image; readonly weight: number }[];
}

type ImageParser<Image> = Parser<SpecifiedValue<Image>>;

export function fadeBetween<Image>(from: Image, to: Image, progress: number): CrossFade<Image> {
  const weight = clamp(progress, 0, 1);
  return {
    kind: 'cross-fade',
    parts: [
      { image: from, weight: 1 - weight },
      { image: to, weight },
    ],
  };
}

/** `-webkit-cross-fade()`: two images, and how much of the second shows. */
export function parseLegacyCrossFade<Image>(
  stream: TokenStream,
  parseImage: ImageParser<Image>,
): SpecifiedValue<CrossFade<Image>> | undefined {
  const from = parseImage(stream);
  const to = stream.delim(',') ? parseImage(stream) : undefined;
  const progress = stream.delim(',') ? parseFactor(stream) : undefined;
  return from && to && progress && ((context) => fadeBetween(from(context), to(context), progress(context)));
}

/** Images without a percentage share what the others leave. More than 100% in all is scaled down. */
export function parseCrossFade<Image>(
  stream: TokenStream,
  parseImage: ImageParser<Image>,
): SpecifiedValue<CrossFade<Image>> | undefined {
  const parts = stream.commaList(() => {
    const leading = parsePercentage(stream, { min: 0, max: 100 });
    const image = parseImage(stream);
    return image && { image, share: leading ?? parsePercentage(stream, { min: 0, max: 100 }) };
  });
  if (!parts) return undefined;
  return (context) => {
    const shares = parts.map(({ share }) => share?.(context));
    const given = shares.reduce<number>((sum, share) => sum + (share ?? 0), 0);
    const spare = Math.max(0, 1 - given) / shares.filter((share) => share === undefined).length;
    return {
      kind: 'cross-fade',
      parts: parts.map(({ image }, i) => ({
        image: image(context),
        weight: (shares[i] ?? spare) / Math.max(1, given),
      })),
    };
  };
}

/** The weighted mean over the images that have a size. */
export function crossFadeSize(
  parts: readonly { readonly size: NaturalSize | undefined; readonly weight: number }[],
): NaturalSize {
  const sized = parts.filter(({ size }) => size?.width !== undefined && size.height !== undefined);
  const total = sized.reduce((sum, { weight }) => sum + weight, 0);
  if (total === 0) return NO_SIZE;
  const mean = (axis: 'width' | 'height'): number =>
    sized.reduce((sum, { size, weight }) => sum + size![axis]! * weight, 0) / total;
  return { width: mean('width'), height: mean('height'), ratio: mean('width') / mean('height') || undefined };
}
