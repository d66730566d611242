import { childElements, isSvg, type Element } from '../dom/nodes.ts';
import { IDENTITY, type Matrix } from '../geometry/matrix.ts';
import { mapRect } from '../geometry/projection.ts';
import { EMPTY_RECT, rect, rectOfSize, type Rect, type Size } from '../geometry/rect.ts';
import type { Scene, SceneBox } from '../paint/scene.ts';
import { childSpace, matrixBetween, type Space } from '../paint/spaces.ts';
import { foreignSceneOf } from '../paint/svg/foreign-object.ts';
import { svgViewportOf } from '../paint/svg/svg.ts';
import { isOutermostSvg } from '../style/svg-attributes.ts';
import { svgReferenceBox } from '../svg/bounding-boxes.ts';
import { SvgDocument } from '../svg/document.ts';
import { isKind, type SvgNode } from '../svg/nodes.ts';
import { detachedNodeOf, svgTransformationMatrix } from '../svg/render-tree.ts';
import { boxesOf } from './boxes.ts';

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

const placesByScene = new WeakMap<Scene, Map<Element, SvgPlace | undefined>>();
const foreignBoxes = new WeakMap<SvgPlace, SceneBox>();

/** Where an element of the SVG namespace is. Nothing where it is in no `<svg>` that has a box. */
function svgPlaceOf(element: Element, scene: Scene): SvgPlace | undefined {
  if (!isSvg(element)) return undefined;
  let places = placesByScene.get(scene);
  if (!places) placesByScene.set(scene, (places = new Map()));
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
    const node = nodes.get(child) ?? detachedNodeOf(child, parent.viewport, SvgDocument.of(scene));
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

/** `getBBox()`: the object bounding box, in the element's user space. */
export function boundingBox(element: Element, scene: Scene): Rect {
  const content = svgPlaceOf(element, scene)?.node?.content;
  if (!content?.objectBox) return EMPTY_RECT;
  return content.kind === 'group' && element.name === 'use'
    ? mapRect(content.placement, content.objectBox)
    : content.objectBox;
}

/** `getScreenCTM()`: from the element's user space into the page's viewport, CSS transforms included. */
export function screenCtm(element: Element, scene: Scene): Matrix | undefined {
  const place = svgPlaceOf(element, scene);
  return place?.space.ctm;
}

/** `getCTM()`: from the element's user space into its nearest viewport. */
export function viewportCtm(element: Element, scene: Scene): Matrix | undefined {
  const place = svgPlaceOf(element, scene);
  return place && matrixBetween(place.space, place.outerViewportSpace);
}

/** The client rectangle of an SVG element without a CSS box. As in browsers, its stroke does not count. */
export function svgClientRects(element: Element, scene: Scene): Rect[] {
  const place = svgPlaceOf(element, scene);
  return place?.isRendered ? [mapRect(place.space.ctm, boundingBox(element, scene))] : [];
}

/** §6, for an SVG element without a CSS box. */
export function svgReferenceBoxOf(element: Element, scene: Scene): Rect | undefined {
  const place = svgPlaceOf(element, scene);
  if (!place) return undefined;
  return place.node ? svgReferenceBox(place.node) : rectOfSize(place.viewport);
}

/** The boxes in a `<foreignObject>`, which are a scene of their own. */
export function foreignBoxOf(element: Element, scene: Scene): SceneBox | undefined {
  const place = svgPlaceOf(element, scene);
  if (!place?.isRendered || !place.node || !isKind(place.node, 'foreign')) return undefined;
  if (!foreignBoxes.has(place)) {
    foreignBoxes.set(place, foreignSceneOf(place.node, { space: place.space, clip: undefined }, scene));
  }
  return foreignBoxes.get(place);
}
