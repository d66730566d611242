import type { ComputedStyle } from './computed-style.ts';
import type { Trait } from './property.ts';
import { hasTrait } from './table.ts';

/** Whether a filter, mask, clip path, reflection or blend mode makes the element a group, painted apart and composited as one. */
export function hasGraphicalEffect(style: ComputedStyle): boolean {
  if (hasFilter(style) || hasMask(style) || style.clipPath !== 'none' || style.webkitBoxReflect !== 'none') return true;
  return style.mixBlendMode !== 'normal' || style.isolation === 'isolate' || style.viewTransitionName !== 'none';
}

/** Filters make a containing block for all descendants, as transforms do (Filter Effects §5). */
export function hasFilter(style: ComputedStyle): boolean {
  return style.filter.length > 0 || style.backdropFilter.length > 0;
}

export function hasMask({ maskImage }: ComputedStyle): boolean {
  return maskImage.some((image) => image !== 'none');
}

/** CSS Will Change §2: whether `will-change` or an animation announces a property with the trait. */
export function announces({ willChange, animatedFeatures }: ComputedStyle, trait: Trait): boolean {
  if (willChange.length + animatedFeatures.length === 0) return false;
  return [...willChange, ...animatedFeatures].some((name) => hasTrait(name, trait));
}
