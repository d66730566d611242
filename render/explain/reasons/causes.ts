import type { ContainingBlockReason } from '../../../engine/layout/positioned/containing-block.ts';
import type { StackingReason } from '../../../engine/scene/stacking.ts';
import type { ComputedStyle } from '../../../engine/style/computed-style.ts';
import { findLonghand } from '../../../engine/style/table.ts';
import { shorten } from '../labels.ts';
import { SECTIONS } from './sections.ts';

/** One of the engine's reasons, as words that follow "it". */
export interface Cause {
  readonly phrase: string;
  readonly section: string;
  /** The properties that may have brought it about. */
  readonly properties: readonly string[];
}

const EFFECTS = Object.entries({
  filter: SECTIONS.filter,
  'backdrop-filter': SECTIONS.backdropFilter,
  'clip-path': SECTIONS.clipPath,
  'mask-image': SECTIONS.mask,
  'mix-blend-mode': SECTIONS.blendMode,
  isolation: SECTIONS.isolation,
});

export function computedText(style: ComputedStyle, property: string): string {
  const { type, index } = findLonghand(property)!;
  return shorten(type.serialize(style.values[index]), 200);
}

/** `transform: scale(2)`, for those of the properties that differ from their initial value. */
function declared(style: ComputedStyle, properties: readonly string[]): string {
  const isSet = (name: string): boolean => {
    const longhand = findLonghand(name);
    return longhand !== undefined && computedText(style, name) !== longhand.type.serialize(longhand.initial);
  };
  return properties
    .filter(isSet)
    .map((name) => `${name}: ${computedText(style, name)}`)
    .join(' and ');
}

export function causeOf(reason: Exclude<StackingReason | ContainingBlockReason, 'root'>, style: ComputedStyle): Cause {
  const has = (section: string, ...properties: string[]): Cause => ({
    phrase: `has ${declared(style, properties) || 'containment'}`,
    section,
    properties,
  });
  switch (reason) {
    case 'transform':
      return has(
        declared(style, ['transform']) ? SECTIONS.renderingModel : SECTIONS.individualTransforms,
        ...['translate', 'rotate', 'scale', 'transform'],
      );
    case 'perspective':
      return has(SECTIONS.perspective, 'perspective');
    case 'preserve-3d':
      return has(SECTIONS.transformStyle, 'transform-style');
    case 'backface':
      return has(SECTIONS.backface, 'backface-visibility');
    case 'z-index':
      return has(SECTIONS.zIndex, 'position', 'z-index');
    case 'position':
      return has(SECTIONS.positionedStacking, 'position');
    case 'opacity':
      return has(SECTIONS.opacity, 'opacity');
    case 'filter':
      return has(declared(style, ['filter']) ? SECTIONS.filter : SECTIONS.backdropFilter, 'filter', 'backdrop-filter');
    case 'effect':
      return has(
        EFFECTS.find(([name]) => declared(style, [name]))?.[1] ?? SECTIONS.mask,
        ...EFFECTS.map(([name]) => name),
      );
    case 'contain':
      // Size containment, which is all that container-type asks for, neither stacks nor captures.
      return style.contain.includes('layout') || style.contain.includes('paint')
        ? has(SECTIONS.containment, 'contain')
        : has(SECTIONS.contentVisibility, 'content-visibility');
    case 'will-change':
      if (declared(style, ['will-change'])) return has(SECTIONS.willChange, 'will-change');
      return {
        phrase: `has an animation of ${style.animatedFeatures.at(-1)}`,
        section: SECTIONS.animationEffects,
        properties: [],
      };
  }
}
