import type { Host, ImageResource } from '../host/host.ts';
import type { ComputedStyle } from './computed-style.ts';

/** A loaded image, turned as `image-orientation` says (CSS Images §5.1). */
export function orientedImage(url: string, style: ComputedStyle, host: Host): ImageResource | undefined {
  const image = host.image(url);
  return style.imageOrientation === 'none' && image?.unoriented ? image.unoriented() : image;
}
