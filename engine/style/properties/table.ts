import { NON_NEGATIVE } from '../../syntax/numeric.ts';
import { inherited, property, type PropertyModule } from '../property.ts';
import { keywords, length } from '../values/basic.ts';
import { pair } from '../values/combinators.ts';

/** CSS Tables. */
export const table = {
  longhands: {
    tableLayout: property(keywords('auto', 'fixed'), 'auto'),
    borderCollapse: inherited(keywords('separate', 'collapse'), 'separate'),
    /** `x` lies between columns and `y` between rows, whatever the writing mode. */
    borderSpacing: inherited(pair(length(NON_NEGATIVE)), { x: 0, y: 0 }),
    captionSide: inherited(keywords('top', 'bottom'), 'top'),
    emptyCells: inherited(keywords('show', 'hide'), 'show'),
  },
} satisfies PropertyModule;
