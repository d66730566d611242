import { resolveUrl } from '../dom/urls.ts';
import { IDENTITY } from '../geometry/matrix.ts';
import { isEmpty, rect } from '../geometry/rect.ts';
import { hrefOf, type Attributes } from './attributes.ts';
import type { ImageContent } from './nodes.ts';
import { fitViewBox } from './viewport.ts';

/** SVG 2 §12.3. A size that is `auto` comes from the image, as for a replaced box. */
export function imageOf(attributes: Attributes): ImageContent | undefined {
  const { styles, host } = attributes.document;
  const href = hrefOf(attributes.element, styles);
  const image = href ? host.image(resolveUrl(href, styles.document.baseUrl) ?? '') : undefined;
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
  if (!ratio) return { kind: 'image', objectBox, image, destination: objectBox, matrix: IDENTITY };
  return { kind: 'image', objectBox, image, destination: natural, matrix: fitViewBox(natural, objectBox, attributes) };
}
