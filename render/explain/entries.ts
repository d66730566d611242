import { isSvg, type Element } from '../../engine/dom/nodes.ts';
import { assignedSlot, flatChildren } from '../../engine/dom/shadow.ts';
import { IDENTITY, isInvertible } from '../../engine/geometry/matrix.ts';
import { EMPTY_RECT } from '../../engine/geometry/rect.ts';
import { rectShape, shapeBounds } from '../../engine/geometry/shape.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import { isBackfaceHidden } from '../../engine/paint/planes.ts';
import { preserves3d } from '../../engine/scene/box-transform.ts';
import { contentBoxOf, type Location, type Scene, type SceneBox, type SceneNode } from '../../engine/scene/scene.ts';
import { childClip, childSpace } from '../../engine/scene/spaces.ts';
import { foreignSceneOf, svgViewportOf } from '../../engine/scene/svg.ts';
import type { ComputedStyle } from '../../engine/style/computed-style.ts';
import type { PseudoElement } from '../../engine/style/styles.ts';
import { isKind, type SvgNode } from '../../engine/svg/nodes.ts';
import { hasTransform } from '../../engine/transform/matrix.ts';
import { labelOf } from './labels.ts';

/** The explanation of a box takes about as much memory as this many nodes. */
const NODES_PER_BOX = 5;

/** Why a box is not shown, and with it all that it holds. */
export type Concealment = 'singular' | 'backface' | 'transparent' | 'position-visibility';

/** What is explained: a box of the scene, a node of an SVG render tree, or an element that has neither. */
export interface Entry {
  readonly id: number;
  readonly parent: Entry | undefined;
  readonly label: string;
  readonly element: Element | undefined;
  readonly pseudo?: PseudoElement | undefined;
  readonly style: ComputedStyle;
  readonly box?: SceneBox;
  /** With the user space of the node, and the one that its transform starts from. */
  readonly svg?: Location & { readonly node: SvgNode; readonly outer: Location['space'] };
  /** The outermost box, itself or an ancestor, that is not shown. */
  readonly concealed: { readonly id: number; readonly label: string; readonly cause: Concealment } | undefined;
}

type Subject = Omit<Entry, 'id' | 'concealed'>;

/** The scene and the SVG render trees in it, as one list in tree order. */
export class Entries {
  readonly all: Entry[] = [];
  private readonly scene: Scene;
  private readonly byBox = new Map<SceneBox, Entry>();
  private readonly byElement = new Map<Element, Entry[]>();

  /** Of the elements without a box, it lists those that are `wanted`, and those with a transform. */
  constructor(scene: Scene, wanted: ReadonlySet<Element>) {
    this.scene = scene;
    this.addScene(scene.root, undefined);
    this.addBoxless(scene.styles.document.root, this.all[0]!, wanted);
  }

  ofBox(box: SceneBox): Entry {
    return this.byBox.get(box)!;
  }

  /** Those of its pseudo-elements too. */
  ofElement(element: Element): readonly Entry[] {
    return this.byElement.get(element) ?? [];
  }

  private addScene(node: SceneNode, parent: Entry | undefined): void {
    if (node.kind === 'text') return;
    const entry = node.kind === 'box' ? this.addBox(node, parent) : parent;
    for (const child of node.children) this.addScene(child, entry);
  }

  private addBox(box: SceneBox, parent: Entry | undefined): Entry {
    const { pseudo } = box.fragment.box;
    // The block in a <foreignObject> bears its element, which the SVG node already stands for.
    const element = box.parent && box.fragment.box.element;
    const unnamed = parent ? `anonymous ${box.style.display}` : 'viewport';
    const label = element ? labelOf(element, pseudo) : unnamed;
    const entry = this.add({ parent, label, element, pseudo, style: box.style, box });
    this.byBox.set(box, entry);
    if (box.fragment.box.kind !== 'replaced' || box.fragment.box.replaced.kind !== 'svg') return entry;

    const { root, space } = svgViewportOf(box, this.scene);
    const isClipped = box.style.overflowX !== 'visible' && box.inside.clip === box.clip;
    const clip = isClipped ? childClip(box.clip, box.space, rectShape(contentBoxOf(box))) : box.inside.clip;
    for (const child of root.content.children) {
      this.addSvg(child, { space: childSpace(space, root.toParent), clip }, entry);
    }
    return entry;
  }

  private addSvg(node: SvgNode, { space: outer, clip }: Location, parent: Entry): void {
    const { element, style, content } = node;
    if (content.kind === 'glyphs') return;
    const space = childSpace(outer, node.transform?.matrix ?? IDENTITY);
    const entry = this.add({ parent, label: labelOf(element), element, style, svg: { node, space, clip, outer } });
    if (isKind(node, 'foreign')) this.addScene(foreignSceneOf(node, { space, clip }, this.scene), entry);
    if (content.kind !== 'group') return;
    const inside = {
      space: childSpace(space, content.placement),
      clip: content.clip ? childClip(clip, space, rectShape(content.clip)) : clip,
    };
    for (const child of content.children) this.addSvg(child, inside, entry);
  }

  private addBoxless(element: Element, outer: Entry, wanted: ReadonlySet<Element>): void {
    const style = this.scene.styles.of(element);
    let entry = this.ofElement(element).find(({ pseudo }) => !pseudo);
    if (!entry && (wanted.has(element) || (hasTransform(style) && (!isSvg(element) || style.display === 'none')))) {
      entry = this.add({ parent: outer, label: labelOf(element), element, style });
    }
    const unslotted = element.shadowRoot ? element.children.filter((child) => !assignedSlot(child)) : [];
    for (const child of [...flatChildren(element), ...unslotted]) {
      if (child.kind === 'element') this.addBoxless(child, entry ?? outer, wanted);
    }
  }

  private add(subject: Subject): Entry {
    const { host } = this.scene;
    const { parent, element, label } = subject;
    const id = this.all.length;
    host.checkDeadline();
    if (id * NODES_PER_BOX > host.settings.limits.nodes) {
      const message = `The page has too many boxes to explain: over ${id - 1}, a fifth of limits.nodes. Raise that option.`;
      throw new SkewboxError('LIMIT_EXCEEDED', message);
    }
    // A box that keeps its children in 3D hides only its own back.
    const isOwnOnly = parent?.concealed?.cause === 'backface' && parent.concealed.id === parent.id;
    const staysVisible =
      isOwnOnly &&
      preserves3d(parent.style) &&
      subject.box?.space.sharesDepth &&
      subject.box.space !== parent.box?.space;
    const inherited = staysVisible ? undefined : parent?.concealed;
    const cause = concealmentOf(subject);
    const entry = { ...subject, id, concealed: inherited ?? (cause && { id, label, cause }) };
    this.all.push(entry);
    if (element && !this.byElement.get(element)?.push(entry)) this.byElement.set(element, [entry]);
    return entry;
  }
}

/** The scene hides an anchored box under a clip of its own, to no rectangle at all. */
function isClippedAway({ clip }: SceneBox): boolean {
  let each = clip;
  while (each && shapeBounds(each.shape) !== EMPTY_RECT) each = each.parent;
  return each !== undefined;
}

function concealmentOf({ box, svg, style }: Subject): Concealment | undefined {
  if (box?.transform && !isInvertible(box.space.matrix)) return 'singular';
  if (svg && !isInvertible(svg.node.toParent)) return 'singular';
  if (box && isBackfaceHidden(box)) return 'backface';
  if (box?.fragment.anchoring && isClippedAway(box)) return 'position-visibility';
  return (box ?? svg) && style.opacity === 0 ? 'transparent' : undefined;
}
