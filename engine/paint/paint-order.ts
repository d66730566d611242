import type { DisplayList } from '../display/display-list.ts';
import { Recorder } from '../display/recorder.ts';
import { isSvg } from '../dom/nodes.ts';
import { is2D, isInvertible } from '../geometry/matrix.ts';
import { NO_EDGES, type Rect } from '../geometry/rect.ts';
import { rectShape } from '../geometry/shape.ts';
import { controlOf, isFloating, isInlineLevel } from '../layout/box.ts';
import { preserves3d } from '../scene/box-transform.ts';
import { borderEdge } from '../scene/edges.ts';
import type { Scene, SceneBox, SceneNode } from '../scene/scene.ts';
import { buildStackingTree, type Stacked } from '../scene/stacking.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { hasGraphicalEffect } from '../style/effects.ts';
import { paintCanvasBackground } from './box/canvas.ts';
import { paintDecorations } from './box/decorations.ts';
import { hasOutline, paintOutline } from './box/outline.ts';
import { paintReplaced } from './box/replaced.ts';
import type { PaintContext } from './context.ts';
import { paintControl } from './controls/controls.ts';
import { paintFieldset } from './controls/fieldset.ts';
import { isOutOfView } from '../scene/culling.ts';
import { paintWithEffects } from './effects/box-effects.ts';
import { hasOwnBackface, isBackfaceHidden, record3dContext, recordPlanes } from './planes.ts';
import { paintScrollbars } from './scrollbars.ts';
import { paintCollapsedBorders } from './table/collapsed-borders.ts';
import { hasCollapsedBorders, isPartOfTable, paintTableDecorations } from './table/table.ts';
import { paintText } from './text/text.ts';

/** What to draw for an area of the viewport's space, or for the whole page; or where each element is hit in the area. */
export type Purpose = 'area' | 'page' | 'hit';

export function buildDisplayList(scene: Scene, area: Rect, purpose: Purpose = 'page'): DisplayList {
  const nesting = { depth: 0, resources: [], copies: { count: 0 } };
  const context: PaintContext = { scene, area, isHitTest: purpose === 'hit', nesting, paintSubscene };
  return Recorder.record((recorder) => {
    const tree = buildStackingTree(scene.root);
    const canvas = recorder.capture((target) => paintCanvasBackground(target, context));
    const [root] = tree.root.stack;
    const isGrouped = root !== undefined && needsRootGroup(root, canvas);
    if (!isGrouped) recorder.append(canvas);
    new PaintOrder(
      tree.stackedBoxes,
      context,
      isGrouped ? canvas : undefined,
      purpose === 'area' ? area : undefined,
    ).paintStacked(tree.root, recorder);
    if (scene.root.fragment.gutters !== NO_EDGES) paintScrollbars(scene.root, recorder, scene);
  });
}

/**
 * Compositing §8: the canvas background is part of the root element's group, and so has its effects. Blending sees
 * nothing under that group, which makes no difference where the background is opaque.
 */
function needsRootGroup(root: Stacked, [bottom]: DisplayList): boolean {
  const { style, element } = root.node;
  // The effects of a root `<svg>` are for its drawing alone.
  if (isSvg(element)) return false;
  if (style.opacity < 1 || hasGraphicalEffect(style)) return true;
  const { drawing } = bottom ?? {};
  const isOpaque = drawing?.kind === 'fill' && drawing.brush.kind === 'solid' && drawing.brush.color.a === 1;
  return !isOpaque && holdsBlending(root);
}

function holdsBlending({ stack }: Stacked): boolean {
  return stack.some(({ node }) => node.style.mixBlendMode !== 'normal');
}

/** Paints a box as the root of a stacking context. */
function paintSubscene(root: SceneBox, recorder: Recorder, context: PaintContext): void {
  const tree = buildStackingTree(root);
  new PaintOrder(tree.stackedBoxes, context).paintStacked(tree.root, recorder);
}

function decoratorOf(node: SceneBox): typeof paintDecorations {
  const { box } = node.fragment;
  if (controlOf(box)) return paintControl;
  if (box.kind === 'fieldset') return paintFieldset;
  return isPartOfTable(node) ? paintTableDecorations : paintDecorations;
}

/** A block's own decorations, or a table's collapsed borders, which lie over the backgrounds of all that it holds. */
type BlockStep = SceneBox | { readonly kind: 'collapsed-borders'; readonly table: SceneBox };

/** CSS 2 Appendix E.2. The numbers in the comments are its steps. */
class PaintOrder {
  private readonly stackedBoxes: ReadonlySet<SceneBox>;
  private readonly context: PaintContext;
  /** The canvas background, where the root element has a group for it. */
  private readonly canvas: DisplayList | undefined;

  /** What lies outside it is left out. */
  private view: Rect | undefined;

  constructor(stackedBoxes: ReadonlySet<SceneBox>, context: PaintContext, canvas?: DisplayList, view?: Rect) {
    this.view = view;
    this.canvas = canvas;
    this.stackedBoxes = stackedBoxes;
    this.context = context;
  }

  /** With `isBackHidden`, it lies on the hidden back of an ancestor. */
  paintStacked(stacked: Stacked, outer: Recorder, isBackHidden: boolean = false): void {
    const { node, reason } = stacked;
    // §10: under a matrix that is not invertible, neither the box nor its content is displayed.
    if (node.transform && !isInvertible(node.space.matrix)) return;
    if (!reason && isBackHidden) return;
    if (!reason) return stacked.fragments.forEach((each) => this.paintAtomically(each, outer));

    const recorder = outer.at(node.space, node.clip, node.element);
    const hasOwnSpace = node.space !== outer.space;
    const is3dContext = hasOwnSpace && preserves3d(node.style);
    const isHidden = isBackHidden || (!is3dContext && isBackfaceHidden(node));
    // Outside a 3D rendering context, browsers still show the descendants that have a back of their own.
    if (isHidden && (this.context.scene.host.settings.compat === 'spec' || (!isBackHidden && node.space.sharesDepth))) {
      return;
    }
    const paint = (target: Recorder): void => this.paintGroup(stacked, target, isHidden);
    if (is3dContext) this.paint3dContext(node, recorder, paint);
    else if (hasOwnSpace && (node.space.sharesDepth || !is2D(node.space.matrix))) {
      const items = recorder.capture(paint);
      recorder.around(items).draw({ kind: 'plane', items });
    } else paint(recorder);
  }

  /** Compositing §3.2: what blends in a stacking context does so only with the rest of that context. */
  private paintGroup(stacked: Stacked, recorder: Recorder, isHidden: boolean): void {
    const { node } = stacked;
    const isRootElement = node.parent === this.context.scene.root;
    const canvas = isRootElement ? this.canvas : undefined;
    const isolates = holdsBlending(stacked) && (!isRootElement || canvas !== undefined);
    const { view } = this;
    if (hasGraphicalEffect(node.style)) this.view = undefined;
    paintWithEffects(node, isolates, recorder, this.context, (inner) => {
      if (canvas) inner.append(canvas);
      if (isHidden) for (const each of stacked.stack) this.paintStacked(each, inner, !hasOwnBackface(each.node));
      else this.paintStackingContext(stacked, inner);
    });
    this.view = view;
  }

  /** Level 2 §4.1.2. The outermost `preserve-3d` box sorts the planes of all that share its depth. */
  private paint3dContext(node: SceneBox, recorder: Recorder, paint: (recorder: Recorder) => void): void {
    const planes = recorder.capture((target) => recordPlanes(recorder.capture(paint), target, !isBackfaceHidden(node)));
    if (node.space.sharesDepth) recorder.append(planes);
    else record3dContext(planes, node.space, recorder, this.context.scene.host);
  }

  private paintStackingContext({ fragments, stack }: Stacked, recorder: Recorder): void {
    for (const node of fragments) this.paintBox(node, recorder); // 1, 2
    for (const stacked of stack) if (stacked.zIndex < 0) this.paintStacked(stacked, recorder); // 3
    for (const node of fragments) this.paintFlow(node, recorder); // 4 to 7
    for (const stacked of stack) if (stacked.zIndex >= 0) this.paintStacked(stacked, recorder); // 8, 9
    for (const node of fragments) this.paintOwnOutline(node, recorder); // 10
  }

  /** "As if it created a new stacking context", but its stacked boxes belong to the real one. */
  private paintAtomically(node: SceneBox, recorder: Recorder): void {
    this.paintBox(node, recorder);
    this.paintFlow(node, recorder);
    this.paintOwnOutline(node, recorder);
  }

  private paintFlow(node: SceneBox, recorder: Recorder): void {
    if (node.children.length > 0) {
      const blocks: BlockStep[] = [];
      const floats: SceneBox[] = [];
      const outlined: SceneBox[] = [];
      this.sortDescendants(node.children, blocks, floats, outlined);
      if (hasCollapsedBorders(node)) blocks.push({ kind: 'collapsed-borders', table: node });
      for (const step of blocks) this.paintBlockStep(step, recorder); // 4
      for (const float of floats) this.paintAtomically(float, recorder); // 5
      this.paintContent(node, recorder); // 6, 7
      for (const each of outlined) this.paintOwnOutline(each, recorder); // 10, as early as browsers take it
    } else this.paintContent(node, recorder);
  }

  private sortDescendants(
    nodes: readonly SceneNode[],
    blocks: BlockStep[],
    floats: SceneBox[],
    outlined: SceneBox[],
  ): void {
    for (const node of nodes) {
      if (node.kind === 'text') continue;
      if (node.kind === 'box') {
        const role = this.roleOf(node);
        if (role === 'float') floats.push(node);
        if (role === 'block') blocks.push(node);
        if (role !== 'block' && role !== 'inline') continue;
        if (hasOutline(node)) outlined.push(node);
      }
      this.sortDescendants(node.children, blocks, floats, outlined);
      if (node.kind === 'box' && hasCollapsedBorders(node)) blocks.push({ kind: 'collapsed-borders', table: node });
    }
  }

  private paintBlockStep(step: BlockStep, recorder: Recorder): void {
    if (step.kind === 'box') this.paintBox(step, recorder);
    else if (!this.context.isHitTest) paintCollapsedBorders(step.table, recorder, this.context);
  }

  /** Replaced content, inline boxes, text and atomic inlines, in tree order. */
  private paintContent(parent: SceneNode, recorder: Recorder): void {
    if (parent.kind === 'text') {
      const { style, element } = parent.fragment.box;
      if (!this.shows(parent, style)) return;
      const here = recorder.at(parent.space, parent.clip, element).as('text');
      if (!this.context.isHitTest) paintText(parent, here, this.context);
      else if (style.pointerEvents !== 'none') here.draw({ kind: 'hit', shape: rectShape(parent.rect) });
      return;
    }
    if (parent.kind === 'box' && parent.fragment.box.kind === 'replaced') {
      paintReplaced(
        parent,
        recorder.at(parent.inside.space, parent.inside.clip, parent.element).as('content'),
        this.context,
      );
    }
    for (const node of parent.children) {
      const role = node.kind === 'box' ? this.roleOf(node) : undefined;
      if (role === 'stacked' || role === 'float') continue;
      if (role === 'atomic') this.paintAtomically(node as SceneBox, recorder);
      else {
        if (role === 'inline') this.paintBox(node as SceneBox, recorder);
        this.paintContent(node, recorder);
      }
    }
  }

  /** Flex and grid items paint like inline blocks. */
  private roleOf(node: SceneBox): 'stacked' | 'float' | 'atomic' | 'inline' | 'block' {
    const { box } = node.fragment;
    const container = node.parent?.fragment.box.kind;
    if (this.stackedBoxes.has(node)) return 'stacked';
    if (container === 'flex' || container === 'grid') return 'atomic';
    if (isFloating(box)) return 'float';
    if (box.kind === 'inline' || box.kind === 'line-break') return 'inline';
    return isInlineLevel(box) ? 'atomic' : 'block';
  }

  private paintBox(node: SceneBox, outer: Recorder): void {
    if (!this.shows(node, node.style)) return;
    const recorder = outer.at(node.space, node.clip, node.element);
    if (!this.context.isHitTest) decoratorOf(node)(node, recorder, this.context);
    else if (node.style.pointerEvents !== 'none') recorder.draw({ kind: 'hit', shape: borderEdge(node) });
    if (node.parent && node.fragment.gutters !== NO_EDGES) paintScrollbars(node, recorder, this.context.scene);
  }

  private shows(node: SceneNode, style: ComputedStyle): boolean {
    return style.visibility === 'visible' && !(this.view && isOutOfView(node, style, this.view));
  }

  private paintOwnOutline(node: SceneBox, recorder: Recorder): void {
    if (node.style.visibility !== 'visible' || !hasOutline(node)) return;
    paintOutline(node, recorder.at(node.space, node.clip, node.element).as('outline'), this.context.scene);
  }
}
