import type { Compat, Host } from '../host/host.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import type { BlendContext } from '../style/property.ts';
import type { AnimationTarget } from '../style/styles.ts';
import type { Color } from '../syntax/color.ts';
import { geometryAttribute } from './geometry.ts';
import type { AnimatedProperty } from './properties.ts';

export type Composition = ComputedStyle['animationComposition'][number];

/** Two computed values of a property that an animation is between. */
export interface Blend {
  readonly property: string;
  readonly cause: 'animation' | 'transition' | 'smil';
  /** The name of the `@keyframes` rule, the transitioning property or the SMIL element. */
  readonly name: string;
  readonly from: unknown;
  readonly to: unknown;
  /** After easing, so it may lie outside 0 to 1. */
  readonly progress: number;
}

/** Unresolved calculations nest, and can double with each effect that is laid on them. */
const MOST_PARTS = 10_000;

/** What is left of a budget after counting the parts of a value. Counting stops when it runs out. */
function spend(budget: number, value: unknown): number {
  let left = budget - 1;
  if (typeof value === 'object' && value) {
    for (const part of Object.values(value)) if (left > 0) left = spend(left, part);
  }
  return left;
}

/** The animated values of one target, built up from the bottom: each effect lies on what those before it left. */
export class EffectStack implements BlendContext {
  readonly compat: Compat;
  readonly allowsKeywords: boolean;
  readonly blends: Blend[] = [];
  private readonly values = new Map<string, { property: AnimatedProperty; value: unknown }>();

  constructor(
    readonly target: AnimationTarget,
    private readonly host: Host,
  ) {
    this.compat = host.settings.compat;
    this.allowsKeywords = target.baseStyle.interpolateSize === 'allow-keywords';
  }

  get color(): Color {
    return (this.values.get('color')?.value as Color | undefined) ?? this.target.baseStyle.color;
  }

  underlying(property: AnimatedProperty): unknown {
    const entry = this.values.get(property.name);
    const { element, baseStyle } = this.target;
    return entry ? entry.value : (geometryAttribute(element, property.name, baseStyle) ?? property.read(baseStyle));
  }

  /** Web Animations §5.4.4. A value that cannot be added replaces. */
  composite(property: AnimatedProperty, value: unknown, composition: Composition): unknown {
    if (composition === 'replace') return value;
    const { add, accumulate = add } = property.type;
    return (composition === 'add' ? add : accumulate)?.(this.underlying(property), value, this) ?? value;
  }

  set(property: AnimatedProperty, value: unknown): void {
    this.host.checkDeadline();
    if (this.values.has(property.name) && spend(MOST_PARTS, value) <= 0) {
      this.host.warn({
        code: 'INVALID_VALUE',
        message: `Too many animations of ${property.name} build on each other. Some were left out.`,
      });
    } else this.values.set(property.name, { property, value });
  }

  blend(property: AnimatedProperty, blend: Omit<Blend, 'property'>): void {
    this.blends.push({ property: property.name, ...blend });
    this.set(property, interpolateValues(property, blend.from, blend.to, blend.progress, this));
  }

  /** Goes through the cascade again, so that `em` follows an animated font size and `!important` wins. */
  toStyle(): ComputedStyle {
    if (this.values.size === 0) return this.target.baseStyle;
    return this.target.computeWith([...this.values.values()].map(({ property, value }) => property.declare(value)));
  }
}

/** Values that cannot be blended flip halfway. */
export function interpolateValues(
  property: AnimatedProperty,
  from: unknown,
  to: unknown,
  progress: number,
  context: BlendContext,
): unknown {
  if (from === to) return from;
  // CSS Display §2.9: a box that comes or goes is there for all of the animation.
  if (property.name === 'display' && progress > 0 && progress < 1 && (from === 'none' || to === 'none')) {
    return from === 'none' ? to : from;
  }
  return property.type.interpolate?.(from, to, progress, context) ?? (progress < 0.5 ? from : to);
}
