import { CENTER } from '../../syntax/position.ts';
import { inherited, property, type PropertyModule, type ValueType } from '../property.ts';
import { basicShape, type BasicShape } from '../values/basic-shape.ts';
import { keywords, position } from '../values/basic.ts';
import { orKeywords } from '../values/combinators.ts';

/** `<basic-shape-rect>`. */
const rectangle: ValueType<BasicShape> = {
  ...basicShape,
  parse: (stream) =>
    ['inset', 'rect', 'xywh'].includes(stream.peek()?.keyword ?? '') ? basicShape.parse(stream) : undefined,
};

export const image = {
  longhands: {
    objectFit: property(keywords('fill', 'contain', 'cover', 'none', 'scale-down'), 'fill'),
    objectViewBox: property(orKeywords(rectangle, 'none'), 'none'),
    objectPosition: property(position, CENTER),
    imageOrientation: inherited(keywords('from-image', 'none'), 'from-image'),
    imageRendering: inherited(
      keywords(
        'auto',
        'smooth',
        'high-quality',
        'pixelated',
        'crisp-edges',
        'optimizespeed',
        'optimizequality',
        '-webkit-optimize-contrast',
      ),
      'auto',
    ),
  },
} satisfies PropertyModule;
