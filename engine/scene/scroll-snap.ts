import type { Element } from '../dom/nodes.ts';
import { flowMode } from '../geometry/logical.ts';
import { mapRect } from '../geometry/projection.ts';
import { insetRect, outsetRect, type Point, type Rect } from '../geometry/rect.ts';
import { clamp } from '../geometry/scalar.ts';
import type { Compat } from '../host/host.ts';
import { isStartSide } from '../layout/alignment/axis.ts';
import { isScrollContainer, scrollOwnerOf } from '../layout/box.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { resolveLength, type LengthPercentage } from '../syntax/length.ts';
import { scrollRange } from './overflow.ts';
import { scrollportOf, type Scene, type SceneBox } from './scene.ts';
import { matrixBetween } from './spaces.ts';

// CSS Scroll Snap: where scroll containers come to rest.

/** How near, as a share of the snapport, a snap position must be under `proximity`. */
const PROXIMITY = 1 / 3;

type SnapAlignment = ComputedStyle['scrollSnapAlign']['x'];

/** Whether a box has a say in where its scroll container rests. */
export function attractsScrolling({ scrollSnapAlign, scrollInitialTarget }: ComputedStyle): boolean {
  return scrollSnapAlign.x !== 'none' || scrollSnapAlign.y !== 'none' || scrollInitialTarget !== 'none';
}

/** A box's bounds with its `scroll-margin`. */
export function snapAreaOf(bounds: Rect, style: ComputedStyle): Rect {
  const { scrollMarginTop: top, scrollMarginRight: right, scrollMarginBottom: bottom, scrollMarginLeft: left } = style;
  return outsetRect(bounds, { top, right, bottom, left });
}

/** A scrollport less its `scroll-padding`. */
export function snapportOf(port: Rect, style: ComputedStyle): Rect {
  const used = (padding: LengthPercentage | 'auto', basis: number): number =>
    padding === 'auto' ? 0 : resolveLength(padding, basis);
  return insetRect(port, {
    top: used(style.scrollPaddingTop, port.height),
    right: used(style.scrollPaddingRight, port.width),
    bottom: used(style.scrollPaddingBottom, port.height),
    left: used(style.scrollPaddingLeft, port.width),
  });
}

/** Nothing for a box that is fixed to the viewport. */
function scrollContainerOf(start: SceneBox): SceneBox | undefined {
  for (let inner = start, node; (node = inner.containingBlock); inner = node) {
    if (!node.parent) return inner.style.position === 'fixed' ? undefined : node;
    if (isScrollContainer(node.fragment.box) && node.fragment.box.kind !== 'inline') return node;
  }
  return undefined;
}

/** Along one axis: the offset that the user or the page asked for, or else that of the initial target; then snapped. */
function restingOffset(
  axis: 'x' | 'y',
  container: SceneBox,
  style: ComputedStyle,
  nodes: readonly SceneBox[],
  asked: Point | undefined,
  compat: Compat,
): number {
  const mode = flowMode(container.style);
  const [size, near] = axis === 'x' ? (['width', 'left'] as const) : (['height', 'top'] as const);
  const isInline = (axis === 'x') === mode.isHorizontal;
  const port = snapportOf(scrollportOf(container), style);
  const { min, max } = scrollRange(container, compat);
  const reachable = (offset: number): number => Math.round(clamp(offset, min[axis], max[axis])) + 0;
  /** The offsets that align a box's near and far edges with those of the snapport. */
  const edgesOf = (node: SceneBox): [number, number] => {
    const area = snapAreaOf(mapRect(matrixBetween(node.space, container.space), node.rect), node.style);
    const offset = container.scroll[axis] + area[axis] - port[axis];
    return [offset, offset + area[size] - port[size]];
  };
  const aligned = ([first, last]: [number, number], alignment: SnapAlignment): number => {
    if (alignment === 'center') return (first + last) / 2;
    return (alignment === 'start') === isStartSide(near, mode) ? first : last;
  };
  const alignmentOf = (node: SceneBox): SnapAlignment => node.style.scrollSnapAlign[isInline ? 'y' : 'x'];

  let wanted = asked?.[axis] ?? 0;
  const target = asked ? undefined : nodes.find((node) => node.style.scrollInitialTarget !== 'none');
  if (target) {
    const edges = edgesOf(target);
    const nearest = clamp(0, Math.min(...edges), Math.max(...edges));
    if (alignmentOf(target) !== 'none') wanted = aligned(edges, alignmentOf(target));
    else wanted = isInline ? nearest : aligned(edges, 'start');
  }
  wanted = reachable(wanted);

  const type = style.scrollSnapType;
  if (type === 'none' || ![axis, 'both', isInline ? 'inline' : 'block'].includes(type.axis)) return wanted;
  let best = wanted;
  let least = type.isMandatory ? Infinity : PROXIMITY * port[size];
  for (const node of nodes) {
    if (alignmentOf(node) === 'none') continue;
    const [first, last] = edgesOf(node);
    // An area that is larger than the snapport may rest wherever it covers it.
    const position = reachable(last > first ? clamp(wanted, first, last) : aligned([first, last], alignmentOf(node)));
    if (Math.abs(position - wanted) < least) [best, least] = [position, Math.abs(position - wanted)];
  }
  return best;
}

/** The offsets that were asked for, as snapping and initial targets change them. The same map where they do not. */
export function restingOffsets(scene: Scene, asked: ReadonlyMap<Element, Point>): ReadonlyMap<Element, Point> {
  const byContainer = new Map<SceneBox, SceneBox[]>();
  for (const node of scene.snapAreas) {
    const container = scrollContainerOf(node);
    if (container && !byContainer.get(container)?.push(node)) byContainer.set(container, [node]);
  }
  let changed: Map<Element, Point> | undefined;
  for (const [container, nodes] of byContainer) {
    const element = scrollOwnerOf(container.fragment.box, !container.parent, scene.styles.document);
    if (!element) continue;
    const along = (axis: 'x' | 'y'): number =>
      restingOffset(axis, container, scene.styles.of(element), nodes, asked.get(element), scene.host.settings.compat);
    const offset = { x: along('x'), y: along('y') };
    if (offset.x !== container.scroll.x || offset.y !== container.scroll.y) {
      (changed ??= new Map(asked)).set(element, offset);
    }
  }
  return changed ?? asked;
}
