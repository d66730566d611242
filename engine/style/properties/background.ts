import { TRANSPARENT } from '../../syntax/color.ts';
import { percentage } from '../../syntax/length.ts';
import type { TokenStream } from '../../syntax/stream.ts';
import { tokenize, type Token } from '../../syntax/tokens.ts';
import { property, type Expansion, type PropertyModule } from '../property.ts';
import { color, keywords } from '../values/basic.ts';
import { commaList } from '../values/combinators.ts';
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
import { BLEND_MODES } from './effects.ts';

const attachment = keywords('scroll', 'fixed', 'local');
const origin = keywords('border-box', 'padding-box', 'content-box');
const clip = keywords('border-box', 'padding-box', 'content-box', 'text', 'border-area');
const blendMode = keywords(...BLEND_MODES);

/** The parts of a layer in the `background` shorthand, with what stands for each when it is left out. */
const LAYER_PARTS = {
  image: 'none',
  'position-x': '0%',
  'position-y': '0%',
  size: 'auto',
  repeat: 'repeat',
  attachment: 'scroll',
  origin: 'padding-box',
  clip: 'border-box',
};
const PART_NAMES = Object.keys(LAYER_PARTS) as (keyof typeof LAYER_PARTS)[];
const INITIAL_PARTS = Object.values(LAYER_PARTS).map((text) => tokenize(text));

type Layer = Partial<Record<keyof typeof LAYER_PARTS | 'color', readonly Token[]>>;

function parseLayer(stream: TokenStream): Layer | undefined {
  const layer: Layer = {};
  const take = (part: keyof Layer, type: { parse(stream: TokenStream): unknown }): unknown =>
    !layer[part] && (layer[part] = stream.capture(type.parse));
  const takePosition = (): unknown => {
    const axes = layer['position-x'] ? undefined : expandPosition(stream);
    if (!axes) return false;
    [layer['position-x'], layer['position-y']] = axes;
    layer.size = stream.attempt(() => (stream.delim('/') ? stream.capture(layerSize.parse) : undefined));
    return true;
  };
  const takePart = (): unknown =>
    take('color', color) ||
    take('image', layerImage) ||
    takePosition() ||
    take('repeat', repeatStyle) ||
    take('attachment', attachment) ||
    take('origin', origin) ||
    take('clip', clip);
  if (!takePart()) return undefined;
  while (!stream.isDone && takePart());
  layer.clip ??= layer.origin;
  return layer;
}

function expandBackground(stream: TokenStream): Expansion | undefined {
  const layers = stream.commaList(parseLayer);
  if (!layers || layers.slice(0, -1).some((layer) => layer.color)) return undefined;
  const parts = layers.map((layer) => PART_NAMES.map((name) => layer[name]));
  return [...joinLayers(parts, INITIAL_PARTS), layers.at(-1)!.color];
}

export const background = {
  longhands: {
    backgroundColor: property(color, TRANSPARENT),
    backgroundImage: property(commaList(layerImage), ['none']),
    backgroundPositionX: property(commaList(axisPosition('left', 'right')), [percentage(0)]),
    backgroundPositionY: property(commaList(axisPosition('top', 'bottom')), [percentage(0)]),
    backgroundSize: property(commaList(layerSize), [AUTO_SIZE]),
    backgroundRepeat: property(commaList(repeatStyle), [REPEAT]),
    backgroundAttachment: property(commaList(attachment), ['scroll']),
    backgroundOrigin: property(commaList(origin), ['padding-box']),
    backgroundClip: property(commaList(clip), ['border-box']),
    backgroundBlendMode: property(commaList(blendMode), ['normal']),
  },
  shorthands: {
    background: { longhands: [...PART_NAMES, 'color'].map((name) => `background-${name}`), expand: expandBackground },
    'background-position': {
      longhands: ['background-position-x', 'background-position-y'],
      expand(stream) {
        const layers = stream.commaList(expandPosition);
        return layers && joinLayers(layers, [[], []]);
      },
    },
  },
  aliases: {
    '-webkit-background-clip': 'background-clip',
    '-webkit-background-origin': 'background-origin',
    '-webkit-background-size': 'background-size',
  },
} satisfies PropertyModule;
