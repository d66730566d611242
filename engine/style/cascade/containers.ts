import type { Element } from '../../dom/nodes.ts';
import { flatParent } from '../../dom/shadow.ts';
import type { Size } from '../../geometry/rect.ts';
import type { Limits } from '../../host/limits.ts';
import type { ComputedStyle } from '../computed-style.ts';
import type { ComputeContext } from '../property.ts';
import type { ContainerQuery, ContainerQueryList, QueryContainer } from '../sheets/container.ts';
import { substituteVariables } from '../variables/substitution.ts';

/** The content size of a query container in an earlier layout, and the key of the position fallback that it took. */
export type ContainerMeasure = Size & { readonly fallback?: string };
export type ContainerSizes = ReadonlyMap<Element, ContainerMeasure>;

export function isSizeContainer(style: ComputedStyle): boolean {
  return style.containerType.includes('size') || style.containerType.includes('inline-size');
}

/** Answers container queries and container units, and notes whose sizes the answers rest on. */
export class QueryContainers {
  readonly consulted = new Set<Element>();
  /** Whether any style has asked about a container, if only about its name or its style. */
  wasAsked = false;
  /** The styles so far. Ancestors come first. */
  styles: ReadonlyMap<Element, { readonly style: ComputedStyle }> = new Map();

  constructor(
    private readonly sizes: ContainerSizes | undefined,
    private readonly unitsOf: (style: ComputedStyle) => ComputeContext,
    private readonly limits: Limits,
  ) {}

  /** Whether each of a rule's `@container` rules holds. `nearest` is the first element that may be a container. */
  allHold(lists: readonly ContainerQueryList[], nearest: Element | undefined): boolean {
    return lists.every((queries) => queries.some((query) => this.holds(query, nearest)));
  }

  /** What container units refer to along one axis. */
  extent(axis: keyof Size, nearest: Element | undefined): number | undefined {
    this.wasAsked = true;
    for (let element = nearest; element; element = flatParent(element)) {
      const style = this.styleOf(element);
      if (style && containedAxes(style).includes(axis)) return this.sizeOf(element)?.[axis];
    }
    return undefined;
  }

  private styleOf(element: Element): ComputedStyle | undefined {
    return this.styles.get(element)?.style;
  }

  private sizeOf(element: Element): ContainerMeasure | undefined {
    this.consulted.add(element);
    return this.sizes?.get(element);
  }

  private holds({ name, features, condition }: ContainerQuery, nearest: Element | undefined): boolean {
    this.wasAsked = true;
    for (let element = nearest; element; element = flatParent(element)) {
      const style = this.styleOf(element);
      if (!style || (name && !style.containerName.includes(name))) continue;
      const variables = style.customProperties;
      const withSize = (size: ContainerMeasure | undefined): QueryContainer => ({
        fallback: style.containerType.includes('anchored') ? (size?.fallback ?? 'none') : undefined,
        style,
        units: this.unitsOf(style),
        registry: variables.registry,
        valueOf: (property) => variables.get(property),
        substitute: (tokens) => substituteVariables(tokens, variables, this.limits),
        size: Object.fromEntries(containedAxes(style).map((axis) => [axis, size?.[axis]])),
      });
      const anySize = withSize({ width: 1, height: 1 });
      if (features.some((feature) => feature.read(anySize) === undefined)) continue;
      return condition(features.length > 0 ? withSize(this.sizeOf(element)) : anySize) === true;
    }
    return false;
  }
}

function containedAxes(style: ComputedStyle): (keyof Size)[] {
  if (style.containerType.includes('inline-size')) return [style.writingMode === 'horizontal-tb' ? 'width' : 'height'];
  return style.containerType.includes('size') ? ['width', 'height'] : [];
}
