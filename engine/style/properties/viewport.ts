import { NON_NEGATIVE, parseFactor } from '../../syntax/numeric.ts';
import { property, type PropertyModule } from '../property.ts';
import { scalar } from '../values/basic.ts';
import { orKeywords } from '../values/combinators.ts';

const factor = scalar((stream) => parseFactor(stream, NON_NEGATIVE), '', NON_NEGATIVE);

export const viewport = {
  longhands: {
    /** `reset` undoes the zoom of all ancestors. */
    zoom: property(orKeywords(factor, 'normal', 'reset'), 1, 'computed-first'),
  },
} satisfies PropertyModule;
