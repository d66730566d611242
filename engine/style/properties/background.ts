import { TRANSPARENT } from '../../syntax/color.ts';
import { property, type PropertyModule } from '../property.ts';
import { color } from '../values/basic.ts';
import { anyOrder } from '../values/shorthands.ts';

export const background = {
  longhands: { backgroundColor: property(color, TRANSPARENT) },
  shorthands: { background: anyOrder({ 'background-color': color }) },
} satisfies PropertyModule;
