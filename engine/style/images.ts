import type { Size } from '../geometry/rect.ts';
import { NO_SIZE, type Host, type ImageResource, type NaturalSize } from '../host/host.ts';
import type { ComputedStyle } from './computed-style.ts';
import { usesDarkScheme } from './properties/color.ts';
import { crossFadeSize } from './values/cross-fade.ts';
import type { Image } from './values/image.ts';

/** A loaded image, turned as `image-orientation` says (CSS Images §5.1), and in the element's colour scheme. */
export function orientedImage(url: string, style: ComputedStyle, host: Host): ImageResource | undefined {
  const image = host.image(url);
  if (image?.inOtherScheme && style.colorScheme.length > 0) {
    return usesDarkScheme(style, host.settings) === (host.settings.colorScheme === 'dark')
      ? image
      : image.inOtherScheme;
  }
  return style.imageOrientation === 'none' && image?.unoriented ? image.unoriented() : image;
}

/** The natural dimensions in CSS px, for an image that has `density` pixels to each. */
export function naturalSizeAt({ width, height, ratio }: NaturalSize, density: number): NaturalSize {
  return { width: width && width / density, height: height && height / density, ratio };
}

export function isPixelated({ imageRendering }: ComputedStyle): boolean {
  return imageRendering === 'pixelated' || imageRendering === 'crisp-edges';
}

/** The largest size with the ratio that fits in the area, or the smallest that covers it. */
export function fitRatio(ratio: number | undefined, { width, height }: Size, fit: 'contain' | 'cover'): Size {
  if (!ratio || ratio === Infinity) return { width, height };
  const isWider = ratio * height > width;
  return isWider === (fit === 'contain') ? { width, height: width / ratio } : { width: height * ratio, height };
}

/** The default sizing algorithm of CSS Images §4.3.1. */
export function concreteSize(natural: NaturalSize, specified: Partial<Size>, defaultSize: Size): Size {
  const ratio = natural.ratio && natural.ratio < Infinity ? natural.ratio : undefined;
  const { width, height } = specified.width === undefined && specified.height === undefined ? natural : specified;
  if (width !== undefined) {
    return { width, height: height ?? (ratio ? width / ratio : (natural.height ?? defaultSize.height)) };
  }
  if (height === undefined) return fitRatio(ratio, defaultSize, 'contain');
  return { width: ratio ? height * ratio : (natural.width ?? defaultSize.width), height };
}

/** Nothing for a file that failed to load. */
export function naturalSizeOfImage(image: Image, style: ComputedStyle, host: Host): NaturalSize | undefined {
  if (image.kind === 'cross-fade') {
    return crossFadeSize(
      image.parts.map((part) => ({ size: naturalSizeOfImage(part.image, style, host), weight: part.weight })),
    );
  }
  if (image.kind !== 'url') return NO_SIZE;
  const resource = orientedImage(image.url, style, host);
  return resource && naturalSizeAt(resource, image.resolution);
}
