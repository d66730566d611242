import type { Host, ImageResource, NaturalSize } from '../host/host.ts';
import type { ComputedStyle } from './computed-style.ts';

/** A loaded image, turned as `image-orientation` says (CSS Images §5.1). */
export function orientedImage(url: string, style: ComputedStyle, host: Host): ImageResource | undefined {
  const image = host.image(url);
  return style.imageOrientation === 'none' && image?.unoriented ? image.unoriented() : image;
}

/** The natural dimensions in CSS px, for an image that has `density` pixels to each. */
export function naturalSizeAt({ width, height, ratio }: NaturalSize, density: number): NaturalSize {
  return { width: width && width / density, height: height && height / density, ratio };
}

export function isPixelated({ imageRendering }: ComputedStyle): boolean {
  return imageRendering === 'pixelated' || imageRendering === 'crisp-edges';
}
