import { NON_NEGATIVE } from '../../syntax/numeric.ts';
import { property, type PropertyModule, type ValueType } from '../property.ts';
import { keywords, length, lengthPercentage } from '../values/basic.ts';
import { orKeywords, pair } from '../values/combinators.ts';
import { sides } from '../values/shorthands.ts';

const AXES = ['x', 'y', 'block', 'inline', 'both'] as const;

export interface SnapType {
  readonly axis: (typeof AXES)[number];
  readonly isMandatory: boolean;
}

const snapType: ValueType<SnapType> = {
  parse(stream) {
    const axis = stream.keyword(...AXES);
    const isMandatory = stream.keyword('mandatory', 'proximity') === 'mandatory';
    return axis && (() => ({ axis, isMandatory }));
  },
  serialize: ({ axis, isMandatory }) => (isMandatory ? `${axis} mandatory` : axis),
};

const margin = length();
const padding = orKeywords(lengthPercentage(NON_NEGATIVE), 'auto');

/** CSS Scroll Snap. */
export const scrollSnap = {
  longhands: {
    scrollSnapType: property(orKeywords(snapType, 'none'), 'none'),
    /** Along the block axis, then the inline axis. */
    scrollSnapAlign: property(pair(keywords('none', 'start', 'end', 'center')), { x: 'none', y: 'none' }),
    scrollInitialTarget: property(keywords('none', 'nearest'), 'none'),
    scrollMarginTop: property(margin, 0),
    scrollMarginRight: property(margin, 0),
    scrollMarginBottom: property(margin, 0),
    scrollMarginLeft: property(margin, 0),
    scrollPaddingTop: property(padding, 'auto'),
    scrollPaddingRight: property(padding, 'auto'),
    scrollPaddingBottom: property(padding, 'auto'),
    scrollPaddingLeft: property(padding, 'auto'),
  },
  shorthands: {
    'scroll-margin': sides('scroll-margin-*', margin),
    'scroll-padding': sides('scroll-padding-*', padding),
  },
} satisfies PropertyModule;
