import { isHtml, type Element } from '../../dom/nodes.ts';
import { parseMediaQueryList, type Medium } from '../../style/sheets/media.ts';
import type { Styles } from '../../style/styles.ts';
import { IMAGE_TYPES } from '../../style/values/image.ts';
import { NON_NEGATIVE, parseLength } from '../../syntax/numeric.ts';
import { parseAll } from '../../syntax/stream.ts';
import { splitTokens, tokenize } from '../../syntax/tokens.ts';

export interface ImageSource {
  readonly reference: string;
  /** Image pixels per CSS pixel. */
  readonly density: number;
}

/** A URL that ends in a comma has no descriptor. Commas inside a URL, as in `data:`, are part of it. */
const CANDIDATE = /([^\s,]\S*)(?:(?<=,)|\s*([^,]*))/g;
/** Bounds the work for a `<picture>` that holds thousands of images. */
const MOST_SOURCE_NODES = 200;

/** HTML §4.8.4.3.10. A width descriptor is turned into a density by the size that the image will be shown at. */
function parseSourceSet(text: string, shownWidth: () => number): ImageSource[] {
  return [...text.matchAll(CANDIDATE)].flatMap(([, url = '', descriptors = '']) => {
    const [, amount, unit] =
      /^((?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)([wx])(?:\s+\d+h)?$/.exec(descriptors.trim() || '1x') ?? [];
    const density = Number(amount) / (unit === 'w' ? shownWidth() : 1);
    return density > 0 ? [{ reference: url.replace(/(?<!,),+$/, ''), density }] : [];
  });
}

/** HTML §4.8.4.3.11: the first length of `sizes` whose media condition holds, or else the viewport's width. */
function sourceSize(sizes: string, medium: Medium): number {
  for (const entry of splitTokens(tokenize(sizes))) {
    const length = parseAll(entry.slice(-1), (stream) => parseLength(stream, NON_NEGATIVE));
    if (length && parseMediaQueryList(entry.slice(0, -1))(medium)) return length(medium.units);
  }
  return medium.units.viewport.width;
}

function candidatesOf(element: Element, styles: Styles): ImageSource[] {
  const { attributes } = element;
  let width: number | undefined;
  return parseSourceSet(
    attributes.get('srcset') ?? '',
    () => (width ??= sourceSize(attributes.get('sizes') ?? '', styles.medium)),
  );
}

/** The least dense candidate that is sharp on the screen, or else the densest. */
function best(candidates: readonly ImageSource[], { pixelRatio }: Medium): ImageSource | undefined {
  const sorted = candidates.toSorted((a, b) => a.density - b.density);
  return sorted.find(({ density }) => density >= pixelRatio) ?? sorted.at(-1);
}

/** HTML §4.8.4.3.7: the first `<source>` of a `<picture>` that applies, or else the image's own attributes. */
export function selectImageSource(img: Element, styles: Styles): ImageSource | undefined {
  for (const source of isHtml(img.parent, 'picture') ? img.parent!.children.slice(0, MOST_SOURCE_NODES) : []) {
    if (source === img) break;
    if (source.kind === 'text') continue;
    const type = source.attributes.get('type');
    if (!isHtml(source, 'source') || (type && !IMAGE_TYPES.test(type))) continue;
    const media = parseMediaQueryList(tokenize(source.attributes.get('media') ?? ''));
    const chosen = media(styles.medium) && best(candidatesOf(source, styles), styles.medium);
    if (chosen) return chosen;
  }
  const reference = img.attributes.get('src');
  const candidates = candidatesOf(img, styles);
  if (reference && !/\dw\s*(,|$)/.test(img.attributes.get('srcset') ?? '')) candidates.push({ reference, density: 1 });
  return best(candidates, styles.medium);
}
