import { TRANSPARENT } from '../../syntax/color.ts';
import { percentage } from '../../syntax/length.ts';
import { prefixed, property, type PropertyModule } from '../property.ts';
import { color, keywords } from '../values/basic.ts';
import { commaList } from '../values/combinators.ts';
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
import { BLEND_MODES } from './effects.ts';

const attachment = keywords('scroll', 'fixed', 'local');
const origin = keywords('border-box', 'padding-box', 'content-box');
const clip = keywords('border-box', 'padding-box', 'content-box', 'text', 'border-area');
const blendMode = keywords(...BLEND_MODES);

export const background = {
  traits: ['first-line', 'ends-native-look'],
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
    background: layeredShorthand({
      image: ['background-image', 'none', layerImage],
      x: ['background-position-x', '0%'],
      y: ['background-position-y', '0%'],
      size: ['background-size', 'auto'],
      repeat: ['background-repeat', 'repeat', repeatStyle],
      attachment: ['background-attachment', 'scroll', attachment],
      origin: ['background-origin', 'padding-box', origin],
      clip: ['background-clip', 'border-box', clip],
      color: ['background-color', 'transparent', color],
    }),
    'background-position': positionShorthand('background-position-x', 'background-position-y'),
  },
  aliases: prefixed('background-clip', 'background-origin', 'background-size'),
} satisfies PropertyModule;
