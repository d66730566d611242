import type { Element } from '../dom/nodes.ts';
import { flatChildren, flatParent } from '../dom/shadow.ts';
import { EMPTY_RECT, ORIGIN, rect, type Point, type Rect } from '../geometry/rect.ts';
import { rectShape } from '../geometry/shape.ts';
import { Memo, trimmed } from '../host/cache.ts';
import type { Host } from '../host/host.ts';
import { scrollOwnerOf, type Box } from '../layout/box.ts';
import type { Layout } from '../layout/document.ts';
import type { BoxFragment, Placed } from '../layout/fragment.ts';
import { place } from '../layout/placement.ts';
import { transformReason } from '../layout/positioned/containing-block.ts';
import { hasGraphicalEffect } from '../style/effects.ts';
import type { Styles } from '../style/styles.ts';
import { SvgDocument } from '../svg/document.ts';
import { followAnchor } from './anchored.ts';
import { establishSpace, parentElementBox } from './box-transform.ts';
import { clipRectOf, overflowClipOf } from './clips.ts';
import { isAllOutOfView } from './culling.ts';
import type { Location, Scene, SceneBox, SceneNode } from './scene.ts';
import { attractsScrolling } from './scroll-snap.ts';
import { childClip, VIEWPORT_SPACE, type Clip } from './spaces.ts';
import { stickyCorner } from './sticky.ts';

export interface SceneInput {
  readonly layout: Layout;
  readonly styles: Styles;
  readonly host: Host;
  /** By scroll container; the root element stands for the viewport. */
  readonly scrollOffsets: ReadonlyMap<Element, Point>;
  /** Leaves out the boxes of all elements that are neither in this one nor around it. */
  readonly only?: Element;
  /** Leaves out the blocks and rows that cannot show in this part of the viewport's space. */
  readonly view?: Rect;
}

/** A location, and the point in it that offsets are measured from. */
type Anchor = Location & Point & { readonly isHidden?: boolean };

interface Hoisted {
  readonly placed: Placed<BoxFragment>;
  readonly anchor: Anchor;
  readonly block: SceneBox;
  /** How many `clip` rectangles the anchor is already under. */
  readonly clipRectCount: number;
}

/** A box or line whose children are being added. */
interface Open {
  readonly fragments: readonly Placed[];
  next: number;
  readonly anchor: Anchor;
  readonly parent: SceneBox;
  readonly node: { children: readonly SceneNode[] };
  readonly nodes: SceneNode[];
  readonly hasClipRect: boolean;
}

const NO_NODES: never[] = [];

/** Gives each fragment its coordinate system, its clips and its rectangle. */
export function buildScene(input: SceneInput): Scene {
  const { layout, styles, host } = input;
  const { viewport } = layout.context;
  const svg = new SvgDocument({ styles, host, viewport });
  const builder = new SceneBuilder({ ...input, svg });
  const root = builder.build(layout.root, {
    space: VIEWPORT_SPACE,
    clip: undefined,
    x: 0,
    y: 0,
  });
  return { root, viewport, layout, styles, host, svg, snapAreas: builder.snapAreas, memo: new Memo() };
}

/** The scene of content that was laid out on its own, as in a `<foreignObject>`. */
export function buildSubscene(fragment: BoxFragment, anchor: Anchor, scene: Scene): SceneBox {
  return new SceneBuilder({ ...scene, scrollOffsets: new Map() }).build(fragment, anchor);
}

/** An element with its descendants and ancestors in the flat tree. */
function lineageOf(element: Element): Set<Element> {
  const lineage = new Set([element]);
  for (const each of lineage) for (const child of flatChildren(each)) if (child.kind === 'element') lineage.add(child);
  for (let each = flatParent(element); each; each = flatParent(each)) lineage.add(each);
  return lineage;
}

class SceneBuilder {
  readonly snapAreas: SceneBox[] = [];
  /** Out-of-flow boxes whose containing block has been entered, waiting for their placeholder. */
  private readonly positioned = new Map<Box, Hoisted>();
  /** The `clip` rectangles of the boxes being built. Unlike overflow clips, no positioned descendant escapes them. */
  private readonly clipRects: Clip[] = [];
  private readonly open: Open[] = [];

  private readonly wanted: ReadonlySet<Element> | undefined;

  constructor(private readonly input: SceneInput & Pick<Scene, 'svg'>) {
    this.wanted = input.only && lineageOf(input.only);
  }

  /** Depth first, but not by recursion: with anonymous boxes, the tree can be four times as deep as the document. */
  build(fragment: BoxFragment, anchor: Anchor): SceneBox {
    const root = this.addBox(place(fragment, 0, 0), anchor);
    for (let innermost; (innermost = this.open.at(-1));) {
      if (innermost.next < innermost.fragments.length) this.addChild(innermost.fragments[innermost.next++]!, innermost);
      else {
        innermost.node.children = trimmed(innermost.nodes);
        if (this.open.pop()!.hasClipRect) this.clipRects.pop();
      }
    }
    return root;
  }

  private addBox(
    { fragment, x, y }: Placed<BoxFragment>,
    anchor: Anchor,
    parent?: SceneBox,
    containingBlock = parent,
  ): SceneBox {
    const { box } = fragment;
    const { style } = box;

    const inFlow: Point = { x: anchor.x + x, y: anchor.y + y };
    const layoutCorner = style.position === 'sticky' && parent ? stickyCorner(inFlow, fragment, parent) : inFlow;
    const local =
      transformReason(box, style) &&
      establishSpace(
        fragment,
        style,
        { space: anchor.space, corner: layoutCorner },
        parentElementBox(box, parent, this.input.styles),
        containingBlock,
        this.input.svg,
      );
    const space = local?.space ?? anchor.space;
    const corner = local?.corner ?? layoutCorner;

    const borderBox = rect(corner.x, corner.y, fragment.width, fragment.height);
    // `position-visibility` hides even the fixed descendants, as only `clip` does.
    const clipRect = anchor.isHidden ? rectShape(EMPTY_RECT) : clipRectOf({ rect: borderBox, fragment, style });
    const clip = clipRect ? childClip(anchor.clip, space, clipRect) : anchor.clip;
    if (clipRect) this.clipRects.push(clip!);
    const overflowClip = overflowClipOf({ rect: borderBox, fragment, style });
    const innerClip = overflowClip ? childClip(clip, space, overflowClip) : clip;
    const inside =
      parent?.inside.space === space && parent.inside.clip === innerClip ? parent.inside : { space, clip: innerClip };
    const scroll = this.scrollOf(box, !parent, overflowClip !== undefined);
    const element = box.element ?? parent?.element;
    const node: SceneBox = {
      kind: 'box',
      fragment,
      style,
      element,
      parent,
      containingBlock,
      rect: borderBox,
      space,
      clip,
      transform: local?.transform,
      layoutCorner: local ? layoutCorner : borderBox,
      stickyOffset: layoutCorner === inFlow ? ORIGIN : { x: layoutCorner.x - inFlow.x, y: layoutCorner.y - inFlow.y },
      inside,
      scroll,
      children: NO_NODES,
      positioned: fragment.positioned.length > 0 ? [] : NO_NODES,
    };
    if (attractsScrolling(style)) this.snapAreas.push(node);

    const content: Anchor = { space, clip: inside.clip, x: corner.x - scroll.x, y: corner.y - scroll.y };
    for (const placed of fragment.positioned) {
      const staysInViewport = !parent && placed.fragment.box.style.position === 'fixed';
      const origin = staysInViewport ? anchor : content;
      this.positioned.set(placed.fragment.box, {
        placed,
        anchor: placed.fragment.anchoring
          ? followAnchor(
              origin,
              placed.fragment,
              (clipper) => this.scrollOf(clipper, false, true),
              staysInViewport ? scroll : undefined,
            )
          : origin,
        block: node,
        clipRectCount: this.clipRects.length,
      });
    }
    this.open.push({
      fragments: fragment.children,
      next: 0,
      anchor: content,
      parent: node,
      node,
      nodes: [],
      hasClipRect: clipRect !== undefined,
    });
    return node;
  }

  private addChild(placed: Placed, { anchor, parent, nodes }: Open): void {
    const { fragment } = placed;
    const element = this.wanted && (fragment.kind === 'box' || fragment.kind === 'placeholder') && fragment.box.element;
    if (element && !this.wanted.has(element)) return;
    if (this.isOutOfView(placed, anchor, parent)) return;
    if (fragment.kind === 'box') nodes.push(this.addBox(placed as Placed<BoxFragment>, anchor, parent));
    else if (fragment.kind === 'placeholder') {
      const hoisted = this.positioned.get(fragment.box);
      if (!hoisted) return;
      const node = this.addBox(hoisted.placed, this.clippedAnchor(hoisted), parent, hoisted.block);
      nodes.push(node);
      hoisted.block.positioned.push(node);
    } else {
      const { space, clip } = anchor;
      const bounds = rect(anchor.x + placed.x, anchor.y + placed.y, fragment.width, fragment.height);
      if (fragment.kind === 'text') nodes.push({ kind: 'text', fragment, parent, rect: bounds, space, clip });
      else {
        const node = { kind: 'line', fragment, parent, rect: bounds, space, clip, children: NO_NODES } as const;
        nodes.push(node);
        const inner = { space, clip, x: bounds.x, y: bounds.y };
        this.open.push({
          fragments: fragment.children,
          next: 0,
          anchor: inner,
          parent,
          node,
          nodes: [],
          hasClipRect: false,
        });
      }
    }
  }

  private isOutOfView({ fragment, y }: Placed, anchor: Anchor, parent: SceneBox): boolean {
    const { view } = this.input;
    if (!view || fragment.kind !== 'box' || anchor.space !== VIEWPORT_SPACE) return false;
    // Other containers paint things between their children. The root and the body give the canvas its background.
    const isInStack = parent.fragment.box.kind === 'block' || fragment.box.style.display === 'table-row';
    if (!isInStack || !parent.parent?.parent) return false;
    if (!isAllOutOfView(fragment, anchor.y + y, view)) return false;
    // Filters and reflections move ink.
    for (let each: SceneBox | undefined = parent; each; each = each.parent) {
      if (hasGraphicalEffect(each.style)) return false;
    }
    return true;
  }

  private clippedAnchor({ anchor, clipRectCount }: Hoisted): Anchor {
    let { clip } = anchor;
    for (const { space, shape } of this.clipRects.slice(clipRectCount)) clip = childClip(clip, space, shape);
    return { ...anchor, clip };
  }

  private scrollOf(box: Box, isViewport: boolean, clipsOverflow: boolean): Point {
    const { scrollOffsets, styles } = this.input;
    if (!isViewport && !clipsOverflow) return ORIGIN;
    const element = scrollOwnerOf(box, isViewport, styles.document);
    return (element && scrollOffsets.get(element)) ?? ORIGIN;
  }
}
