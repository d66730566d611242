import { CENTER } from '../../syntax/position.ts';
import { inherited, property, type PropertyModule } from '../property.ts';
import { keywords, position } from '../values/basic.ts';

export const image = {
  longhands: {
    objectFit: property(keywords('fill', 'contain', 'cover', 'none', 'scale-down'), 'fill'),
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
