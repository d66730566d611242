import type { Element } from '../dom/nodes.ts';
import type { Size } from '../geometry/rect.ts';
import type { ContainerMeasure, ContainerSizes } from '../style/cascade/containers.ts';
import { fallbackKey } from '../style/properties/anchors.ts';
import type { BoxFragment, Fragment } from './fragment.ts';

function contentSize({ width, height, border, padding, gutters }: BoxFragment): Size {
  const edges = [border, padding, gutters];
  return {
    width: edges.reduce((rest, { left, right }) => rest - left - right, width),
    height: edges.reduce((rest, { top, bottom }) => rest - top - bottom, height),
  };
}

/** The content size of each query container, for the cascade to read on its next run. */
export function measureContainers(fragment: Fragment, sizes = new Map<Element, ContainerMeasure>()): ContainerSizes {
  if (fragment.kind === 'box') {
    const { element, pseudo, style } = fragment.box;
    if (element && !pseudo && style.containerType.length > 0) {
      sizes.set(element, { ...contentSize(fragment), fallback: fallbackKey(fragment.anchoring?.fallback) });
    }
    for (const placed of fragment.positioned) measureContainers(placed.fragment, sizes);
  }
  if ('children' in fragment) for (const placed of fragment.children) measureContainers(placed.fragment, sizes);
  return sizes;
}

export function haveSameSizes(containers: ReadonlySet<Element>, a: ContainerSizes, b: ContainerSizes): boolean {
  const keys = ['width', 'height', 'fallback'] as const;
  return [...containers].every((each) => keys.every((key) => a.get(each)?.[key] === b.get(each)?.[key]));
}
