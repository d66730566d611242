import type { Target } from '../animation/targets.ts';
import { childElements, isSvg, type Element } from '../dom/nodes.ts';
import { flatParent } from '../dom/shadow.ts';
import { IDENTITY } from '../geometry/matrix.ts';
import { rect, type Size } from '../geometry/rect.ts';
import { boxesIn, type Scene, type SceneBox } from '../scene/scene.ts';
import { childSpace, type Space } from '../scene/spaces.ts';
import { foreignSceneOf, svgViewportOf } from '../scene/svg.ts';
import { isOutermostSvg } from '../style/svg-attributes.ts';
import { isKind, type SvgNode } from '../svg/nodes.ts';
import { detachedNodeOf } from '../svg/render-tree.ts';
import { svgTransformationMatrix } from '../svg/units.ts';

// Where an element is in the scene. Boxes and SVG hold each other, so the two searches call each other.

/** The fragments of an element's principal box: one for a block, and one on each line for an inline. */
export function boxesOf(element: Element, scene: Scene): readonly SceneBox[] {
  let ancestor = flatParent(element);
  while (ancestor && !isSvg(ancestor, 'foreignObject')) ancestor = flatParent(ancestor);
  const root = ancestor ? foreignBoxOf(ancestor, scene) : scene.root;
  return (root && scene.memo.remember(indexBoxes, root, () => indexBoxes(root)).get(element)) ?? [];
}

/** The element's first box, or for an element inside an `<svg>` the box of that. */
export function enclosingBoxOf(element: Element, scene: Scene): SceneBox | undefined {
  const [node] = boxesOf(element, scene);
  return node ?? (isSvg(element) && element.parent ? enclosingBoxOf(element.parent, scene) : undefined);
}

/** The first box of an element or a pseudo-element. */
export function boxOfTarget({ element, pseudo }: Target, scene: Scene): SceneBox | undefined {
  const boxes = boxesOf(element, scene);
  const isOwn = ({ fragment: { box } }: SceneBox): boolean => box.element === element && box.pseudo === pseudo;
  return pseudo ? boxes.flatMap((node) => boxesIn(node)).find(isOwn) : boxes[0];
}

function indexBoxes(root: SceneBox): Map<Element, SceneBox[]> {
  const index = new Map<Element, SceneBox[]>();
  for (const node of boxesIn(root)) {
    const { element, pseudo } = node.fragment.box;
    // Where an element has boxes inside one another, the outermost is its principal box.
    if (!element || pseudo || node.parent?.element === element) continue;
    const boxes = index.get(element);
    if (boxes) boxes.push(node);
    else index.set(element, [node]);
  }
  return index;
}

/** An SVG element, put in its place in the tree of spaces. */
interface SvgPlace {
  /** Nothing for an element that draws nothing itself, such as `<defs>` or one with `display: none`. */
  readonly node: SvgNode | undefined;
  /** Whether the render tree reaches it. */
  readonly isRendered: boolean;
  /** Its user space. That of an `<svg>` includes its view box; that of a `<use>` leaves out its `x` and `y`. */
  readonly space: Space;
  /** The viewport that its children are in: its size in user units, and its space before the view box. */
  readonly viewport: Size & { readonly space: Space };
  /** The space that `getCTM()` maps into. */
  readonly outerViewportSpace: Space;
}

/** Where an element of the SVG namespace is. Nothing where it is in no `<svg>` that has a box. */
export function svgPlaceOf(element: Element, scene: Scene): SvgPlace | undefined {
  if (!isSvg(element)) return undefined;
  const places = scene.memo.remember(svgPlaceOf, scene, () => new Map<Element, SvgPlace | undefined>());
  if (!places.has(element)) {
    const parent = isOutermostSvg(element) ? undefined : element.parent && svgPlaceOf(element.parent, scene);
    if (parent) placeChildren(element.parent!, parent, places, scene);
    else places.set(element, outermostPlace(element, scene));
  }
  return places.get(element);
}

function outermostPlace(svg: Element, scene: Scene): SvgPlace | undefined {
  const [box] = boxesOf(svg, scene);
  if (!box) return undefined;
  const { root, space } = svgViewportOf(box, scene);
  const viewport = { ...innerViewportOf(root), space };
  return { node: root, isRendered: true, space: childSpace(space, root.toParent), viewport, outerViewportSpace: space };
}

function innerViewportOf({ content, viewport }: SvgNode): Size {
  const { width, height } = (content.kind === 'group' && content.children[0]?.viewport) || viewport;
  return { width, height };
}

/** All at once, so that asking about each of many siblings takes linear time. */
function placeChildren(
  element: Element,
  parent: SvgPlace,
  places: Map<Element, SvgPlace | undefined>,
  scene: Scene,
): void {
  const siblings =
    parent.node && isKind(parent.node, 'group') && element.name !== 'use' ? parent.node.content.children : [];
  const nodes = new Map(siblings.map((node) => [node.element, node]));
  const { width, height, space: outerViewportSpace } = parent.viewport;
  for (const child of childElements(element)) {
    const node = nodes.get(child) ?? detachedNodeOf(child, parent.viewport, scene.svg);
    const isRendered = parent.isRendered && nodes.has(child);
    const matrix = node
      ? node.transform?.matrix
      : svgTransformationMatrix(scene.styles.of(child), rect(0, 0, width, height));
    let space = childSpace(parent.space, matrix ?? IDENTITY);
    let { viewport } = parent;
    if (node && isKind(node, 'group') && child.name === 'svg') {
      viewport = { ...innerViewportOf(node), space };
      space = childSpace(space, node.content.placement);
    }
    if (!isOutermostSvg(child)) places.set(child, { node, isRendered, space, viewport, outerViewportSpace });
  }
}

/** The boxes in a `<foreignObject>`, which are a scene of their own. */
function foreignBoxOf(element: Element, scene: Scene): SceneBox | undefined {
  const place = svgPlaceOf(element, scene);
  const node = place?.isRendered ? place.node : undefined;
  if (!place || !node || !isKind(node, 'foreign')) return undefined;
  return scene.memo.remember(foreignBoxOf, element, () =>
    foreignSceneOf(node, { space: place.space, clip: undefined }, scene),
  );
}
