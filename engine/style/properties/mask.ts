import { percentage } from '../../syntax/length.ts';
import { GROUPS, prefixed, property, type PropertyModule, type ValueType } from '../property.ts';
import { keywords } from '../values/basic.ts';
import { commaList } from '../values/combinators.ts';
import type { Image } from '../values/image.ts';
import {
  AUTO_SIZE,
  axisPosition,
  layeredShorthand,
  layerImage,
  layerSize,
  positionShorthand,
  REPEAT,
  repeatStyle,
} from '../values/layers.ts';
import { parseUrl } from '../values/url.ts';
import { COORD_BOXES } from './effects.ts';

/** A bare fragment names a `<mask>` of this document, so there is nothing to load. */
const maskReference: ValueType<Image | 'none'> = {
  parse(stream) {
    const url = stream.attempt(() => {
      const text = parseUrl(stream);
      return text?.startsWith('#') ? text : undefined;
    });
    return url ? () => ({ kind: 'url', url, resolution: 1 }) : layerImage.parse(stream);
  },
  serialize: layerImage.serialize,
};

const origin = keywords(...COORD_BOXES);
const clip = keywords(...COORD_BOXES, 'no-clip');
const mode = keywords('match-source', 'alpha', 'luminance');

/** `-webkit-mask-composite` names the Porter-Duff operators themselves. */
// prettier-ignore
const composite = keywords(
  'add', 'subtract', 'intersect', 'exclude',
  'copy', 'source-over', 'source-in', 'source-out', 'source-atop',
  'destination-over', 'destination-in', 'destination-out', 'destination-atop', 'xor', 'plus-lighter',
);

/** CSS Masking §7. */
export const mask = {
  longhands: {
    maskImage: property(commaList(maskReference), ['none'], ...GROUPS),
    webkitMaskPositionX: property(commaList(axisPosition('left', 'right')), [percentage(0)], 'reaches-blocks'),
    webkitMaskPositionY: property(commaList(axisPosition('top', 'bottom')), [percentage(0)], 'reaches-blocks'),
    maskSize: property(commaList(layerSize), [AUTO_SIZE], 'reaches-blocks'),
    maskRepeat: property(commaList(repeatStyle), [REPEAT], 'reaches-blocks'),
    maskOrigin: property(commaList(origin), ['border-box']),
    maskClip: property(commaList(clip), ['border-box']),
    maskComposite: property(commaList(composite), ['add'], 'reaches-blocks'),
    maskMode: property(commaList(mode), ['match-source'], 'reaches-blocks'),
    maskType: property(keywords('luminance', 'alpha'), 'luminance'),
  },
  shorthands: {
    mask: layeredShorthand({
      image: ['mask-image', 'none', maskReference],
      x: ['-webkit-mask-position-x', '0%'],
      y: ['-webkit-mask-position-y', '0%'],
      size: ['mask-size', 'auto'],
      repeat: ['mask-repeat', 'repeat', repeatStyle],
      origin: ['mask-origin', 'border-box', origin],
      clip: ['mask-clip', 'border-box', clip],
      composite: ['mask-composite', 'add', composite],
      mode: ['mask-mode', 'match-source', mode],
    }),
    'mask-position': positionShorthand('-webkit-mask-position-x', '-webkit-mask-position-y'),
  },
  aliases: prefixed(
    'mask',
    'mask-image',
    'mask-position',
    'mask-size',
    'mask-repeat',
    'mask-origin',
    'mask-clip',
    'mask-composite',
  ),
} satisfies PropertyModule;
