import type { ContainingBlockReason } from '../../../engine/layout/positioned/containing-block.ts';
import type { StackingReason } from '../../../engine/scene/stacking.ts';
import type { ComputedStyle } from '../../../engine/style/computed-style.ts';
import { findLonghand, hasTrait } from '../../../engine/style/table.ts';
import { shorten } from '../labels.ts';
import { SECTIONS } from './sections.ts';

/** One of the engine's reasons, as words that follow "it". */
interface Cause {
  readonly phrase: string;
  readonly section: string;
  /** The properties that have brought it about. */
  readonly properties: readonly string[];
}

/** By property, the section that says what it brings about. */
type Sections = Readonly<Record<string, string>>;

const TRANSFORMS: Sections = {
  transform: SECTIONS.renderingModel,
  translate: SECTIONS.individualTransforms,
  rotate: SECTIONS.individualTransforms,
  scale: SECTIONS.individualTransforms,
  'offset-path': SECTIONS.motionPath,
};
const FILTERS: Sections = { filter: SECTIONS.filter, 'backdrop-filter': SECTIONS.backdropFilter };
const EFFECTS: Sections = {
  ...FILTERS,
  'clip-path': SECTIONS.clipPath,
  'mask-image': SECTIONS.mask,
  'mix-blend-mode': SECTIONS.blendMode,
  isolation: SECTIONS.isolation,
  // This section allows that other properties make stacking contexts.
  '-webkit-box-reflect': SECTIONS.zIndex,
  'view-transition-name': SECTIONS.zIndex,
};

export function computedText(style: ComputedStyle, property: string): string {
  const { type, index } = findLonghand(property)!;
  return shorten(type.serialize(style.values[index]), 200);
}

function isSet(style: ComputedStyle, property: string): boolean {
  const { type, index, initial } = findLonghand(property)!;
  // An opacity of 0.9999999 is written as 1.
  const value = style.values[index];
  return typeof value === 'number' ? value !== initial : type.serialize(value) !== type.serialize(initial);
}

/** `effect` is what the cause is asked for. */
export function causeOf(
  reason: Exclude<StackingReason | ContainingBlockReason, 'root'>,
  style: ComputedStyle,
  effect: 'stacking-context' | 'containing-block',
): Cause {
  // Those of the properties that differ from their initial value, with the section of the first.
  const has = (sections: Sections): Cause => {
    const properties = Object.keys(sections).filter((name) => isSet(style, name));
    const declarations = properties.map((name) => `${name}: ${computedText(style, name)}`);
    return { phrase: `has ${declarations.join(' and ')}`, section: sections[properties[0]!]!, properties };
  };
  switch (reason) {
    case 'transform':
      return has(TRANSFORMS);
    case 'perspective':
      return has({ perspective: SECTIONS.perspective });
    case 'preserve-3d':
      return has({ 'transform-style': SECTIONS.transformStyle });
    case 'backface':
      return has({ 'backface-visibility': SECTIONS.backface });
    case 'z-index':
      return has({ position: SECTIONS.zIndex, 'z-index': SECTIONS.zIndex });
    case 'position':
      return has({ position: SECTIONS.positionedStacking });
    case 'opacity':
      return has({ opacity: SECTIONS.opacity });
    case 'filter':
      return has(FILTERS);
    case 'effect':
      return has(EFFECTS);
    case 'contain':
      // Size containment, which is all that container-type asks for, neither stacks nor captures.
      return style.contain.includes('layout') || style.contain.includes('paint')
        ? has({ contain: SECTIONS.containment })
        : has({ 'content-visibility': SECTIONS.contentVisibility });
    case 'will-change': {
      const animated = style.animatedFeatures.find((name) => hasTrait(name, 'transformed') || hasTrait(name, effect));
      if (!animated) return has({ 'will-change': SECTIONS.willChange });
      return { phrase: `has an animation of ${animated}`, section: SECTIONS.animationEffects, properties: [] };
    }
  }
}
