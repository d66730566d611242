import { inflateRect, rect, type Edges, type Rect } from '../../geometry/rect.ts';
import { rectShape, type Shape } from '../../geometry/shape.ts';
import type { Box } from '../../layout/box.ts';
import type { SceneBox, SceneNode } from '../scene.ts';

/** One piece of an inline box that is split over lines. */
interface Slice {
  /** The box as if it were not broken, placed so that this piece is where it belongs. */
  readonly whole: SceneBox;
  /** Cuts off the other pieces, and leaves room for shadows on every side that is not a break. */
  readonly clip: Shape;
  /** The pieces before and after it. */
  readonly neighbours: readonly SceneBox[];
}

const ROOM = 2 ** 14;

/** By block container, so that each is walked once however many pieces it has. */
const slicesByContainer = new WeakMap<SceneBox, ReadonlyMap<SceneBox, Slice>>();

/** CSS Fragmentation §5.4, for `box-decoration-break: slice`. Nothing for a box that is in one piece. */
export function sliceOf(node: SceneBox): Slice | undefined {
  if (node.fragment.box.kind !== 'inline' || node.style.boxDecorationBreak === 'clone') return undefined;
  let container = node;
  while (container.parent && container.fragment.box.kind === 'inline') container = container.parent;
  let slices = slicesByContainer.get(container);
  if (!slices) {
    const split = [...collectPieces(container.children, new Map()).values()].filter((pieces) => pieces.length > 1);
    slicesByContainer.set(container, (slices = new Map(split.flatMap(joinPieces))));
  }
  return slices.get(node);
}

function collectPieces(nodes: readonly SceneNode[], found: Map<Box, SceneBox[]>): Map<Box, SceneBox[]> {
  for (const node of nodes) {
    if (node.kind === 'text' || (node.kind === 'box' && node.fragment.box.kind !== 'inline')) continue;
    if (node.kind === 'box') {
      const pieces = found.get(node.fragment.box);
      if (pieces) pieces.push(node);
      else found.set(node.fragment.box, [node]);
    }
    collectPieces(node.children, found);
  }
  return found;
}

function joinPieces(inLineOrder: readonly SceneBox[]): [SceneBox, Slice][] {
  const { direction, writingMode } = inLineOrder[0]!.style;
  const pieces = direction === 'rtl' ? inLineOrder.toReversed() : inLineOrder;
  const isHorizontal = writingMode === 'horizontal-tb';
  const [position, extent] = isHorizontal ? (['x', 'width'] as const) : (['y', 'height'] as const);
  const span = (box: Rect, from: number, to: number): Rect =>
    isHorizontal ? rect(from, box.y, to - from, box.height) : rect(box.x, from, box.width, to - from);
  const total = pieces.reduce((sum, piece) => sum + piece.rect[extent], 0);
  const border = pieces.map(({ fragment }) => fragment.border).reduce(widest);
  const padding = pieces.map(({ fragment }) => fragment.padding).reduce(widest);

  let before = 0;
  return pieces.map((piece, index) => {
    const start = piece.rect[position];
    const joined = span(piece.rect, start - before, start - before + total);
    const from = index === 0 ? start - ROOM : Math.round(start);
    const to = index === pieces.length - 1 ? start + piece.rect[extent] + ROOM : Math.round(start + piece.rect[extent]);
    before += piece.rect[extent];
    const whole = { ...piece, rect: joined, fragment: { ...piece.fragment, border, padding } };
    const neighbours = [pieces[index - 1], pieces[index + 1]].filter((other) => other !== undefined);
    return [piece, { whole, neighbours, clip: rectShape(span(inflateRect(piece.rect, ROOM), from, to)) }];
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
