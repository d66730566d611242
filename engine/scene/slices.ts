import { inflateRect, rect, type Edges, type Rect } from '../geometry/rect.ts';
import { rectShape, type Shape } from '../geometry/shape.ts';
import type { Box } from '../layout/box.ts';
import type { Scene, SceneBox, SceneNode } from './scene.ts';

/** One part of an inline box that is split over lines. */
interface Slice {
  /** The box as if it were not broken, placed so that this part is where it belongs. */
  readonly whole: SceneBox;
  /** Cuts off the other parts, and leaves room for shadows on every side that is not a break. */
  readonly clip: Shape;
  /** The parts before and after it. */
  readonly neighbours: readonly SceneBox[];
}

const ROOM = 2 ** 14;

/** The fragments of an inline box on all its lines. Its block container is walked once, however many it holds. */
export function fragmentsOfInline(node: SceneBox, { memo }: Scene): readonly SceneBox[] | undefined {
  if (node.fragment.box.kind !== 'inline') return undefined;
  let container = node;
  while (container.parent && container.fragment.box.kind === 'inline') container = container.parent;
  return memo
    .remember(collectFragments, container, () => collectFragments(container.children, new Map()))
    .get(node.fragment.box);
}

/** CSS Fragmentation §5.4, for `box-decoration-break: slice`. Nothing for a box that is not broken. */
export function sliceOf(node: SceneBox, scene: Scene): Slice | undefined {
  const fragments = node.style.boxDecorationBreak === 'clone' ? undefined : fragmentsOfInline(node, scene);
  if (!fragments || fragments.length < 2) return undefined;
  return scene.memo.remember(joinFragments, fragments, () => new Map(joinFragments(fragments))).get(node);
}

function collectFragments(nodes: readonly SceneNode[], found: Map<Box, SceneBox[]>): Map<Box, SceneBox[]> {
  for (const node of nodes) {
    if (node.kind === 'text' || (node.kind === 'box' && node.fragment.box.kind !== 'inline')) continue;
    if (node.kind === 'box') {
      const parts = found.get(node.fragment.box);
      if (parts) parts.push(node);
      else found.set(node.fragment.box, [node]);
    }
    collectFragments(node.children, found);
  }
  return found;
}

function joinFragments(inLineOrder: readonly SceneBox[]): [SceneBox, Slice][] {
  const { direction, writingMode } = inLineOrder[0]!.style;
  const parts = direction === 'rtl' ? inLineOrder.toReversed() : inLineOrder;
  const isHorizontal = writingMode === 'horizontal-tb';
  const [position, extent] = isHorizontal ? (['x', 'width'] as const) : (['y', 'height'] as const);
  const span = (box: Rect, from: number, to: number): Rect =>
    isHorizontal ? rect(from, box.y, to - from, box.height) : rect(box.x, from, box.width, to - from);
  const total = parts.reduce((sum, part) => sum + part.rect[extent], 0);
  const border = parts.map(({ fragment }) => fragment.border).reduce(widest);
  const padding = parts.map(({ fragment }) => fragment.padding).reduce(widest);

  let before = 0;
  return parts.map((part, index) => {
    const start = part.rect[position];
    const joined = span(part.rect, start - before, start - before + total);
    const from = index === 0 ? start - ROOM : Math.round(start);
    const to = index === parts.length - 1 ? start + part.rect[extent] + ROOM : Math.round(start + part.rect[extent]);
    before += part.rect[extent];
    const whole = { ...part, rect: joined, fragment: { ...part.fragment, border, padding } };
    const neighbours = [parts[index - 1], parts[index + 1]].filter((other) => other !== undefined);
    return [part, { whole, neighbours, clip: rectShape(span(inflateRect(part.rect, ROOM), from, to)) }];
  });
}

function widest(a: Edges, b: Edges): Edges {
  const { max } = Math;
  return {
    top: max(a.top, b.top),
    right: max(a.right, b.right),
    bottom: max(a.bottom, b.bottom),
    left: max(a.left, b.left),
  };
}
