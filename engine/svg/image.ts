import { resolveUrl } from '../dom/urls.ts';
import { isEmpty, rect, rectOfSize } from '../geometry/rect.ts';
import { concreteSize, orientedImage } from '../style/images.ts';
import { hrefOf, type Attributes } from './attributes.ts';
import type { ImageContent } from './nodes.ts';
import { fitViewBox } from './viewport.ts';

/** SVG 2 §12.3. A size that is `auto` comes from the image, as for a replaced box. */
export function imageOf(attributes: Attributes): ImageContent | undefined {
  const { styles, host } = attributes.document;
  const href = hrefOf(attributes.element, styles);
  const image = href
    ? orientedImage(resolveUrl(href, styles.document.baseUrl) ?? '', attributes.style, host)
    : undefined;
  if (!image) return undefined;

  const { ratio } = image;
  const naturalWidth = image.width ?? (ratio ? (image.height ?? Math.min(150, 300 / ratio)) * ratio : 300);
  const natural = rect(0, 0, naturalWidth, image.height ?? (ratio ? naturalWidth / ratio : 150));
  const [width, height] = [attributes.geometry('width', 'x'), attributes.geometry('height', 'y')];
  const objectBox = rect(
    attributes.geometry('x', 'x') ?? 0,
    attributes.geometry('y', 'y') ?? 0,
    width ?? (height !== undefined && ratio ? height * ratio : natural.width),
    height ?? (width !== undefined && ratio ? width / ratio : natural.height),
  );
  if (isEmpty(objectBox) || isEmpty(natural)) return undefined;
  if (image.kind === 'raster') {
    return {
      kind: 'image',
      objectBox,
      image,
      destination: natural,
      matrix: fitViewBox(natural, objectBox, attributes),
    };
  }
  // As in browsers, an SVG image gets the whole area, and its own `preserveAspectRatio` fits it. Only `none` overrides that.
  const isStretched = attributes.text('preserveAspectRatio')?.trim().startsWith('none');
  const destination = rectOfSize(isStretched ? concreteSize(image, {}, objectBox) : objectBox);
  return { kind: 'image', objectBox, image, destination, matrix: fitViewBox(destination, objectBox, attributes) };
}
