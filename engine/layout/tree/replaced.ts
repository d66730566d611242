import { isHtml, isSvg, resolveUrl, type Element } from '../../dom/nodes.ts';
import type { Host } from '../../host/host.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { Styles } from '../../style/styles.ts';
import { naturalSizeOfSvg } from '../../svg/natural-size.ts';
import { createBox, type Box, type ReplacedContent } from '../box.ts';

/** The absolute URL of the image that an element shows, if it shows one. */
export function imageUrlOf(element: Element, styles: Styles): string | undefined {
  const href = (): string | undefined => styles.attribute(element, 'href') ?? styles.attribute(element, 'xlink:href');
  const reference = isHtml(element, 'img')
    ? element.attributes.get('src')
    : isSvg(element, 'image')
      ? href()
      : undefined;
  return reference ? resolveUrl(reference.trim(), styles.document.baseUrl) : undefined;
}

export function replacedBox(element: Element, style: ComputedStyle, styles: Styles, host: Host): Box | undefined {
  const replaced = replacedContent(element, styles, host);
  return replaced && createBox({ kind: 'replaced', style, element, children: [], replaced });
}

function replacedContent(element: Element, styles: Styles, host: Host): ReplacedContent | undefined {
  if (isSvg(element, 'svg')) return { kind: 'svg', naturalSize: naturalSizeOfSvg(element, styles) };
  if (!isHtml(element, 'img')) return undefined;
  const image = host.image(imageUrlOf(element, styles) ?? '');
  return { kind: 'image', image, naturalSize: image ?? { width: 0, height: 0, ratio: undefined } };
}
