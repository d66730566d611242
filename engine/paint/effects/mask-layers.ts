import { translation } from '../../geometry/matrix.ts';
import { inflateRect } from '../../geometry/rect.ts';
import { rectShape } from '../../geometry/shape.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { hasMask } from '../../style/effects.ts';
import { itemAt } from '../../style/values/combinators.ts';
import type { Image } from '../../style/values/image.ts';
import { paintableImage } from '../box/image.ts';
import { paintImageLayer } from '../box/tiling.ts';
import type { Recorder } from '../recorder.ts';
import { maskOf } from '../svg/mask.ts';
import { resolveResource, type SvgPainting } from '../svg/painting.ts';
import type { Mask, Operator } from './effects.ts';
import type { Subject } from './subject.ts';

/** How far from its box a layer with `no-clip` is painted. */
const UNCLIPPED_REACH = 2 ** 15;

const CLEAR: Mask = { mode: 'alpha', items: [] };

/** CSS Masking §7: the layers from the bottom up. One that fails is transparent black; browsers skip `none`. */
export function maskLayersOf(subject: Subject, recorder: Recorder, painting: SvgPainting): Mask[] {
  const { style } = subject;
  if (!hasMask(style)) return [];
  const layers = style.maskImage.map((image, index) => {
    painting.document.host.checkDeadline();
    if (image === 'none') return undefined;
    return image.kind === 'url' &&
      (image.url.startsWith('#') || painting.document.fileAt(image.url)?.has(image.url, 'mask'))
      ? referenceLayer(image.url, subject, recorder, painting)
      : imageLayer(image, index, subject, recorder, painting);
  });
  // Browsers draw an SVG element whose only mask is missing as if it had none.
  if (subject.isSvg && layers.every((layer) => !layer)) return [];
  const masks = layers.flatMap((layer = CLEAR, index): Mask[] => {
    if (style.maskImage[index] === 'none') return [];
    const mode = itemAt(style.maskMode, index);
    const operator = operatorOf(itemAt(style.maskComposite, index));
    return [{ items: layer.items, mode: mode === 'match-source' ? layer.mode : mode, operator }];
  });
  return masks.reverse();
}

function operatorOf(composite: ComputedStyle['maskComposite'][number]): Operator {
  if (composite === 'add') return 'source-over';
  if (composite === 'subtract') return 'source-out';
  if (composite === 'intersect') return 'source-in';
  return composite === 'exclude' ? 'xor' : composite;
}

function referenceLayer(url: string, subject: Subject, recorder: Recorder, painting: SvgPainting): Mask | undefined {
  const { element, origin, target } = subject;
  const mask = resolveResource(url, element, 'mask', painting);
  return mask && maskOf(mask.element, target, recorder.transformed(translation(origin.x, origin.y)), mask.painting);
}

function imageLayer(source: Image, index: number, subject: Subject, recorder: Recorder, painting: SvgPainting): Mask {
  const { style } = subject;
  const image = paintableImage(source, style, painting.document.host);
  if (!image) return CLEAR;
  const of = <T>(values: readonly T[]): T => itemAt(values, index);
  const position = { x: of(style.webkitMaskPositionX), y: of(style.webkitMaskPositionY) };
  const layer = { image, position, size: of(style.maskSize), repeat: of(style.maskRepeat) };
  const origin = of(style.maskOrigin);
  // CSS Masking §7.6: here alone, the border box of an SVG element leaves out its stroke.
  const area = subject.edge(subject.isSvg && origin === 'border-box' ? 'fill-box' : origin).rect;
  const clip = of(style.maskClip);
  const paintingArea = clip === 'no-clip' ? rectShape(inflateRect(area, UNCLIPPED_REACH)) : subject.edge(clip);
  return { mode: 'alpha', items: recorder.capture((inside) => paintImageLayer(layer, area, paintingArea, inside)) };
}
