import type { Declaration } from '../../style/declarations.ts';
import { svgPresentationAttributes } from '../../style/svg-attributes.ts';
import type { Color } from '../../syntax/color.ts';
import type { EffectStack } from '../effect-stack.ts';
import { ANIMATABLE, type AnimatedProperty } from '../properties.ts';
import type { SmilAnimation } from './elements.ts';
import type { Domain } from './function.ts';

/** What the target would get from a presentation attribute with this value. */
function declarationsFor({ target, attributeName, document, element }: SmilAnimation, text: string): Declaration[] {
  const source = { baseUrl: document.baseUrl, locate: () => document.locate(element) };
  const declarations = svgPresentationAttributes(
    { ...target, attributes: new Map([[attributeName, text]]) },
    source,
    () => {},
  );
  return declarations.filter(({ longhand }) => longhand.name === attributeName);
}

/** The CSS property that the animation drives, if its attribute is a presentation attribute of the target. */
export function propertyOf(animation: SmilAnimation): AnimatedProperty | undefined {
  const property = ANIMATABLE.get(animation.attributeName);
  if (!property || property.name === 'transform') return property;
  return animation.values.some((text) => declarationsFor(animation, text).length > 0) ? property : undefined;
}

/** Numbers and colours can be paced. */
function coordinatesOf(value: unknown): number[] {
  if (typeof value === 'number') return [value];
  const { r, g, b } = (value ?? {}) as Partial<Color>;
  return [r ?? 0, g ?? 0, b ?? 0];
}

export function propertyDomain(
  animation: SmilAnimation,
  property: AnimatedProperty,
  stack: EffectStack,
): Domain<unknown> {
  return {
    parse(text) {
      const declarations = declarationsFor(animation, text);
      return declarations.length > 0 ? property.read(stack.target.computeWith(declarations)) : undefined;
    },
    // To SMIL, `visibility` is a string like any other.
    interpolate: (from, to, progress) =>
      property.name === 'visibility' ? undefined : property.type.interpolate?.(from, to, progress, stack),
    sum: (a, b) => property.type.add?.(a, b, stack),
    distance: (from, to) =>
      Math.hypot(...coordinatesOf(from).map((value, index) => value - (coordinatesOf(to)[index] ?? 0))),
  };
}
