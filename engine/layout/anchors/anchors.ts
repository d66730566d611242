import { mapRect } from '../../geometry/projection.ts';
import { insetRect, moveRect, ORIGIN, rectOfSize, union, type Point, type Rect } from '../../geometry/rect.ts';
import { hasTransform, transformationMatrix } from '../../transform/matrix.ts';
import { isTransformable, type Box } from '../box.ts';
import { isContained } from '../containment.ts';
import { toLayoutUnit } from '../edges.ts';
import type { BoxFragment, Placed } from '../fragment.ts';

/** A box fragment inside the containing block. */
interface Node extends Point {
  readonly fragment: BoxFragment;
  readonly parent: Node | undefined;
  /** What its offset is measured in. Nothing for the containing block itself. */
  readonly container: Node | undefined;
  readonly treeOrder: number;
}

/** Where an out-of-flow box stands in the tree. */
type Slot = Pick<Node, 'parent' | 'treeOrder'>;

/** A box between an anchor and the containing block that clips its content, and may scroll it. */
interface Clipper {
  readonly box: Box;
  readonly port: Rect;
}

/** The rectangles are in the containing block's coordinates, as if nothing were scrolled. */
export interface Anchor {
  readonly box: Box;
  readonly rect: Rect;
  /** From the innermost out. */
  readonly clippers: readonly Clipper[];
  readonly isVisible: boolean;
  /** Whether it is, or is in, a fixed box that has this containing block. */
  readonly isFixed: boolean;
}

/** How far scrolling has moved an anchor. `viewportScroll` is given where it is seen from a box that is fixed to the viewport. */
export function scrollShiftOf(anchor: Anchor, scrollOf: (box: Box) => Point, viewportScroll: Point | undefined): Point {
  const scrolls = anchor.clippers.map(({ box }) => scrollOf(box));
  if (viewportScroll && !anchor.isFixed) scrolls.push(viewportScroll);
  return scrolls.reduce((shift, { x, y }) => ({ x: shift.x - x, y: shift.y - y }), ORIGIN);
}

function scopes({ style: { anchorScope } }: Box, name: string): boolean {
  return anchorScope === 'all' || (anchorScope !== 'none' && anchorScope.includes(name));
}

/** The nearest box, from a node up, that keeps a name to itself. */
function scopeOf(start: Node | undefined, name: string): Box | undefined {
  let node = start;
  while (node && !scopes(node.fragment.box, name)) node = node.parent;
  return node?.fragment.box;
}

/** The bounds, in the containing block, of a rectangle in a node. Transforms count. */
function mapToBlock(area: Rect, start: Node): Rect {
  let mapped = area;
  for (let node: Node | undefined = start; node; node = node.container) {
    const { box } = node.fragment;
    if (hasTransform(box.style) && isTransformable(box)) {
      mapped = mapRect(transformationMatrix(box.style, rectOfSize(node.fragment)), mapped);
    }
    mapped = moveRect(mapped, node.x, node.y);
  }
  return mapped;
}

/** An anchor may be in several fragments, as on several lines. */
function anchorOf(nodes: readonly Node[]): Anchor {
  const bounds = nodes.map((node) => mapToBlock(rectOfSize(node.fragment), node)).reduce((a, b) => union(a, b));
  const clippers: Clipper[] = [];
  let outermost = nodes[0]!;
  while (outermost.container) {
    outermost = outermost.container;
    const { fragment } = outermost;
    const { box } = fragment;
    const overflows = box.style.overflowX === 'visible' && box.style.overflowY === 'visible';
    if (box.kind === 'inline' || (overflows && !isContained(box, 'paint'))) continue;
    clippers.push({ box, port: mapToBlock(insetRect(rectOfSize(fragment), fragment.border), outermost) });
  }
  const own = nodes[0]!.fragment.box;
  return {
    box: own,
    rect: {
      x: toLayoutUnit(bounds.x),
      y: toLayoutUnit(bounds.y),
      width: toLayoutUnit(bounds.width),
      height: toLayoutUnit(bounds.height),
    },
    clippers,
    isVisible: own.style.visibility === 'visible',
    isFixed: outermost.fragment.box.style.position === 'fixed',
  };
}

/** CSS Anchor Positioning: the acceptable anchors in a containing block are those that have been laid out so far. */
export class Anchors {
  /** By name and scope: the fragments of the last box in tree order that has the name. */
  private readonly named = new Map<string, Map<Box | undefined, Node[]>>();
  private readonly slots = new Map<Box, Slot>();
  /** Out-of-flow boxes that wait for the walk to come to their placeholders. */
  private readonly waiting = new Map<Box, { placed: Placed<BoxFragment>; container: Node }>();
  private count = 0;

  constructor(children: readonly Placed[], positioned: readonly Placed<BoxFragment>[]) {
    this.visitAll(children, undefined, ORIGIN);
    for (const placed of positioned) this.add(placed);
  }

  /** Adds an out-of-flow box of the containing block, once it is laid out. */
  add(placed: Placed<BoxFragment>): void {
    const { parent, treeOrder } = this.slots.get(placed.fragment.box)!;
    this.count = treeOrder;
    this.visit(placed, parent, undefined, ORIGIN, 0);
  }

  find(name: string, box: Box): Anchor | undefined {
    const nodes = this.named.get(name)?.get(scopes(box, name) ? box : scopeOf(this.slots.get(box)!.parent, name));
    return nodes && anchorOf(nodes);
  }

  /** The implicit anchor of a pseudo-element is its element. */
  findImplicit(box: Box): Anchor | undefined {
    let node = box.pseudo && this.slots.get(box)!.parent;
    while (node && node.fragment.box.element !== box.element) node = node.parent;
    return node && anchorOf([node]);
  }

  /** `step` is 0 inside a box that is added later, all of which shares the place of its placeholder in tree order. */
  private visitAll(children: readonly Placed[], parent: Node | undefined, offset: Point, step: number = 1): void {
    for (const placed of children) {
      const { fragment, x, y } = placed;
      if (fragment.kind === 'line') {
        this.visitAll(fragment.children, parent, { x: offset.x + x, y: offset.y + y }, step);
      } else if (fragment.kind === 'box') this.visit(placed as Placed<BoxFragment>, parent, parent, offset, step);
      else if (fragment.kind === 'placeholder') {
        const known = this.waiting.get(fragment.box);
        if (known) this.visit(known.placed, parent, known.container, ORIGIN, step);
        else this.slots.set(fragment.box, { parent, treeOrder: (this.count += step) });
      }
    }
  }

  private visit(
    { fragment, x, y }: Placed<BoxFragment>,
    parent: Node | undefined,
    container: Node | undefined,
    offset: Point,
    step: number,
  ): void {
    const node = { fragment, x: offset.x + x, y: offset.y + y, parent, container, treeOrder: (this.count += step) };
    const { anchorName } = fragment.box.style;
    if (anchorName !== 'none') for (const name of anchorName) this.register(node, name);
    for (const placed of fragment.positioned) this.waiting.set(placed.fragment.box, { placed, container: node });
    this.visitAll(fragment.children, node, ORIGIN, step);
  }

  private register(node: Node, name: string): void {
    const byScope = this.named.get(name) ?? new Map<Box | undefined, Node[]>();
    this.named.set(name, byScope);
    const scope = scopeOf(node, name);
    const known = byScope.get(scope) ?? [];
    const [rival, { element, pseudo }] = [known[0]?.fragment.box, node.fragment.box];
    if (rival && rival.element === element && rival.pseudo === pseudo) known.push(node);
    else if (!rival || known[0]!.treeOrder <= node.treeOrder) byScope.set(scope, [node]);
  }
}
