import { property, type PropertyModule } from '../property.ts';
import { color, keywords, length } from '../values/basic.ts';
import { anyOrder } from '../values/shorthands.ts';
import { LINE_STYLES, lineWidth } from './border.ts';

const outlineStyle = keywords('auto', 'none', ...LINE_STYLES);

export const outline = {
  longhands: {
    outlineWidth: property(lineWidth, 3),
    outlineStyle: property(outlineStyle, 'none'),
    outlineColor: property(color, 'currentcolor'),
    outlineOffset: property(length(), 0),
  },
  shorthands: {
    outline: anyOrder({ 'outline-width': lineWidth, 'outline-style': outlineStyle, 'outline-color': color }),
  },
} satisfies PropertyModule;
