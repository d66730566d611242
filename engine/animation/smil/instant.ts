import type { Element } from '../../dom/nodes.ts';
import type { Host } from '../../host/host.ts';
import { withValues, type ComputedStyle } from '../../style/computed-style.ts';
import type { EffectStack } from '../effect-stack.ts';
import type { AnimatedProperty } from '../properties.ts';
import type { Moment } from '../timing.ts';
import { attributeDomain } from './attribute-domain.ts';
import type { SmilAnimation } from './elements.ts';
import { sampleAnimation, type Domain } from './function.ts';
import { sampleMotion } from './motion.ts';
import { propertyDomain, propertyOf } from './property-domain.ts';
import { positionsAt, type SmilPosition } from './schedule.ts';
import { animateTransformDomain, transformListDomain } from './transform-domains.ts';
import type { TransformList } from '../../transform/functions.ts';

/** What the animation elements do to one target. Each list is a "sandwich", from the lowest priority to the highest. */
interface Sandwiches {
  readonly properties: [AnimatedProperty, SmilPosition][];
  readonly motions: SmilPosition[];
  /** The attributes that are no CSS properties, already worked out. */
  readonly attributes: Map<string, string>;
}

/** A document's animation elements at one moment. */
export class SmilInstant {
  private readonly byTarget = new Map<Element, Sandwiches>();

  constructor(animations: readonly SmilAnimation[], moment: Moment, host: Host) {
    for (const { target } of animations) {
      this.byTarget.set(target, { properties: [], motions: [], attributes: new Map() });
    }
    for (const position of positionsAt(animations, moment, host)) {
      host.checkDeadline();
      const { element, target, attributeName } = position.animation;
      const { properties, motions, attributes } = this.byTarget.get(target)!;
      const property = propertyOf(position.animation);
      if (element.name === 'animateMotion') motions.push(position);
      else if (property) properties.push([property, position]);
      else {
        const underlying = attributes.get(attributeName) ?? target.attributes.get(attributeName) ?? '0';
        const sample = sampleAnimation(position, attributeDomain(attributeName), underlying);
        if (sample) attributes.set(attributeName, sample.value);
      }
    }
  }

  /** Whether the element is animated, at this moment or any other. */
  targets(element: Element): boolean {
    return this.byTarget.has(element);
  }

  attribute(element: Element, name: string): string | undefined {
    return this.byTarget.get(element)?.attributes.get(name);
  }

  applyProperties(stack: EffectStack): void {
    for (const [property, position] of this.byTarget.get(stack.target.element)!.properties) {
      const sample = sampleAnimation(
        position,
        domainOf(position.animation, property, stack),
        stack.underlying(property),
      );
      if (!sample) continue;
      const { value, ...ends } = sample;
      stack.set(property, value);
      stack.blends.push({ property: property.name, cause: 'smil', name: position.animation.element.name, ...ends });
    }
  }

  /** Motion goes outside every other transform, which is where the `translate` property stands. */
  applyMotion(element: Element, style: ComputedStyle): ComputedStyle {
    const motion = this.byTarget
      .get(element)!
      .motions.reduce<TransformList>((list, position) => sampleMotion(position, list), []);
    return motion.length > 0 ? withValues(style, { translate: [...motion, ...style.translate] }) : style;
  }
}

function domainOf(animation: SmilAnimation, property: AnimatedProperty, stack: EffectStack): Domain<unknown> {
  const { name, attributes } = animation.element;
  if (property.name !== 'transform') return propertyDomain(animation, property, stack);
  return name === 'animateTransform'
    ? animateTransformDomain(attributes.get('type')?.trim() ?? 'translate', stack.compat)
    : transformListDomain(stack.compat);
}
