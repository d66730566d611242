import type { Operator } from '../display/effects.ts';
import { isInvertible } from '../geometry/matrix.ts';
import { inflateRect, isEmpty, rect } from '../geometry/rect.ts';
import { rectShape } from '../geometry/shape.ts';
import type { Host } from '../host/host.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { hasMask } from '../style/effects.ts';
import { itemAt } from '../style/values/combinators.ts';
import type { Image } from '../style/values/image.ts';
import { resourceContentOf } from '../svg/render-tree.ts';
import { regionOf, unitsMatrix, unitsOf } from '../svg/units.ts';
import { followUrl, transformedBy, type Referrer } from './referrer.ts';
import type { MaskLayer } from './resolved.ts';
import type { Subject } from './subject.ts';

/** How far from its box a layer with `no-clip` is painted. */
const UNCLIPPED_REACH = 2 ** 15;

const INITIAL_REGION = rect(-0.1, -0.1, 1.2, 1.2);
const CLEAR: MaskLayer = { mode: 'alpha', source: undefined };

/** CSS Masking §7: the layers from the bottom up. One that fails is transparent black, as is `none` at the bottom. */
export function maskLayersOf(subject: Subject, referrer: Referrer): MaskLayer[] {
  const { style } = subject;
  const { document } = referrer;
  if (!hasMask(style)) return [];
  const layers = style.maskImage.map((image, index) => {
    document.host.checkDeadline();
    if (image === 'none') return undefined;
    return image.kind === 'url' && (image.url.startsWith('#') || document.fileAt(image.url)?.has(image.url, 'mask'))
      ? elementLayer(image.url, subject, referrer)
      : imageLayer(image, index, subject, document.host);
  });
  // Browsers draw an SVG element whose only mask is missing as if it had none.
  if (subject.isSvg && layers.every((layer) => !layer)) return [];
  const masks = layers.flatMap((layer = CLEAR, index): MaskLayer[] => {
    if (style.maskImage[index] === 'none' && index < layers.length - 1) return [];
    const mode = itemAt(style.maskMode, index);
    const operator = operatorOf(itemAt(style.maskComposite, index));
    return [{ source: layer.source, mode: mode === 'match-source' ? layer.mode : mode, operator }];
  });
  return masks.reverse();
}

function operatorOf(composite: ComputedStyle['maskComposite'][number]): Operator {
  if (composite === 'add') return 'source-over';
  if (composite === 'subtract') return 'source-out';
  if (composite === 'intersect') return 'source-in';
  return composite === 'exclude' ? 'xor' : composite;
}

/** CSS Masking §9.1: a `<mask>`. */
function elementLayer(
  url: string,
  { element: from, origin, target }: Subject,
  referrer: Referrer,
): MaskLayer | undefined {
  const found = followUrl(url, from, 'mask', referrer);
  if (!found) return undefined;
  const { element, inside } = found;
  const attributes = inside.document.attributesOf(element, target.viewport);
  const region = regionOf(attributes, unitsOf(attributes, 'maskUnits', 'objectBoundingBox'), target, INITIAL_REGION);
  const matrix = unitsMatrix(unitsOf(attributes, 'maskContentUnits', 'userSpaceOnUse'), target);
  const nodes =
    isEmpty(region) || !isInvertible(matrix) ? [] : resourceContentOf(element, target.viewport, inside.document);
  const children = inside.resolveNodes(nodes, transformedBy(matrix, inside));
  const { maskType, colorInterpolation } = attributes.style;
  const mode = maskType === 'luminance' && colorInterpolation === 'linearrgb' ? 'linear-luminance' : maskType;
  return { mode, source: { kind: 'element', origin, region, matrix, children } };
}

function imageLayer(image: Image, index: number, { style, isSvg, edge }: Subject, host: Host): MaskLayer {
  const [origin, clip] = [itemAt(style.maskOrigin, index), itemAt(style.maskClip, index)];
  // CSS Masking §7.6: here alone, the border box of an SVG element leaves out its stroke.
  const positioningArea = edge(isSvg && origin === 'border-box' ? 'fill-box' : origin).rect;
  const paintingArea = clip === 'no-clip' ? rectShape(inflateRect(positioningArea, UNCLIPPED_REACH)) : edge(clip);
  return { mode: 'alpha', source: { kind: 'image', image, host, index, positioningArea, paintingArea } };
}
