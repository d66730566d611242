import { percentage } from '../../syntax/length.ts';
import type { TokenStream } from '../../syntax/stream.ts';
import { tokenize, type Token } from '../../syntax/tokens.ts';
import { property, type Expansion, type PropertyModule, type ValueType } from '../property.ts';
import { keywords } from '../values/basic.ts';
import { commaList } from '../values/combinators.ts';
import type { Image } from '../values/image.ts';
import {
  AUTO_SIZE,
  axisPosition,
  expandPosition,
  joinLayers,
  layerImage,
  layerSize,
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

/** The longhands of the `mask` shorthand, with what stands for each when a layer leaves it out. */
const LAYER_PARTS = {
  'mask-image': 'none',
  '-webkit-mask-position-x': '0%',
  '-webkit-mask-position-y': '0%',
  'mask-size': 'auto',
  'mask-repeat': 'repeat',
  'mask-origin': 'border-box',
  'mask-clip': 'border-box',
  'mask-composite': 'add',
  'mask-mode': 'match-source',
};
type Part = keyof typeof LAYER_PARTS;
const PARTS = Object.keys(LAYER_PARTS) as Part[];
const INITIAL_PARTS = Object.values(LAYER_PARTS).map((text) => tokenize(text));

function expandLayer(stream: TokenStream): Expansion | undefined {
  const layer: Partial<Record<Part, readonly Token[]>> = {};
  const take = (part: Part, type: { parse(stream: TokenStream): unknown }): unknown =>
    !layer[part] && (layer[part] = stream.capture(type.parse));
  const takePosition = (): unknown => {
    const axes = layer['-webkit-mask-position-x'] ? undefined : expandPosition(stream);
    if (!axes) return false;
    [layer['-webkit-mask-position-x'], layer['-webkit-mask-position-y']] = axes;
    layer['mask-size'] = stream.attempt(() => (stream.delim('/') ? stream.capture(layerSize.parse) : undefined));
    return true;
  };
  const takePart = (): unknown =>
    take('mask-image', maskReference) ||
    takePosition() ||
    take('mask-repeat', repeatStyle) ||
    take('mask-origin', origin) ||
    take('mask-clip', clip) ||
    take('mask-composite', composite) ||
    take('mask-mode', mode);
  if (!takePart()) return undefined;
  while (!stream.isDone && takePart());
  layer['mask-clip'] ??= layer['mask-origin'];
  return PARTS.map((part) => layer[part]);
}

/** CSS Masking §7. */
export const mask = {
  longhands: {
    maskImage: property(commaList(maskReference), ['none']),
    webkitMaskPositionX: property(commaList(axisPosition('left', 'right')), [percentage(0)]),
    webkitMaskPositionY: property(commaList(axisPosition('top', 'bottom')), [percentage(0)]),
    maskSize: property(commaList(layerSize), [AUTO_SIZE]),
    maskRepeat: property(commaList(repeatStyle), [REPEAT]),
    maskOrigin: property(commaList(origin), ['border-box']),
    maskClip: property(commaList(clip), ['border-box']),
    maskComposite: property(commaList(composite), ['add']),
    maskMode: property(commaList(mode), ['match-source']),
    maskType: property(keywords('luminance', 'alpha'), 'luminance'),
  },
  shorthands: {
    mask: {
      longhands: PARTS,
      expand(stream) {
        const layers = stream.commaList(expandLayer);
        return layers && joinLayers(layers, INITIAL_PARTS);
      },
    },
    'mask-position': {
      longhands: ['-webkit-mask-position-x', '-webkit-mask-position-y'],
      expand(stream) {
        const layers = stream.commaList(expandPosition);
        return layers && joinLayers(layers, [[], []]);
      },
    },
  },
  aliases: Object.fromEntries(
    ['', '-image', '-position', '-size', '-repeat', '-origin', '-clip', '-composite'].map((ending) => [
      `-webkit-mask${ending}`,
      `mask${ending}`,
    ]),
  ),
} satisfies PropertyModule;
