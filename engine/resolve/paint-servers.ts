import { moveBrush, solid, type Brush, type ColorStop, type GradientGeometry } from '../display/brush.ts';
import { childElements, isSvg, type Element } from '../dom/nodes.ts';
import { IDENTITY, invert, isInvertible, multiply, scaling, translation } from '../geometry/matrix.ts';
import { EMPTY_RECT, isEmpty, rectOfSize } from '../geometry/rect.ts';
import { clamp, lerp } from '../geometry/scalar.ts';
import { isPaintServer, type SvgPaint } from '../style/properties/svg.ts';
import type { Attributes } from '../svg/attributes.ts';
import type { SvgDocument } from '../svg/document.ts';
import type { SvgNode } from '../svg/nodes.ts';
import { resourceContentOf } from '../svg/render-tree.ts';
import {
  regionOf,
  svgTransformationMatrix,
  UNIT_SQUARE,
  unitsMatrix,
  unitsOf,
  userSpaceTransform,
  type Target,
} from '../svg/units.ts';
import { establishViewport } from '../svg/viewport.ts';
import { fadeColor, fromLinearLight, toLinearLight, usedColor } from '../syntax/color.ts';
import { hasTransform } from '../transform/matrix.ts';
import { countNodes, enterResource, type Referrer } from './referrer.ts';
import type { Artwork } from './resolved.ts';

const LINEAR_LIGHT_STEPS = 32;
const GRADIENTS = ['linearGradient', 'radialGradient'];

/** SVG 2 §13.2: what a fill or a stroke is painted with, in the node's user space. */
export function brushOf(
  paint: SvgPaint,
  opacity: number,
  node: SvgNode,
  referrer: Referrer,
): Brush<Artwork> | undefined {
  if (paint === 'none') return undefined;
  if (paint === 'context-fill' || paint === 'context-stroke') {
    const from = referrer.contextElement;
    if (!from) return undefined;
    const borrowed = from.node.style[paint === 'context-fill' ? 'fill' : 'stroke'];
    const brush = brushOf(borrowed, opacity, from.node, from.referrer);
    return brush && moveBrush(brush, invert(from.matrix) ?? IDENTITY);
  }
  if (!isPaintServer(paint)) return solid(fadeColor(usedColor(paint, node.style), opacity));

  const { content, viewport } = node;
  const target = { box: (content.kind === 'glyphs' ? content.textBox : content.objectBox) ?? EMPTY_RECT, viewport };
  const server = referrer.document.resolve(paint.url, node.element, ...GRADIENTS, 'pattern');
  const brush = server && (server.name === 'pattern' ? patternOf : gradientOf)(server, target, opacity, referrer);
  if (brush === 'none') return undefined;
  return brush ?? brushOf(paint.fallback ?? 'none', opacity, node, referrer);
}

/** The style that holds a paint server's transform, which is inherited through `href` like its attributes. */
function transformStyleOf(chain: readonly Element[], { styles }: SvgDocument): SvgNode['style'] {
  return styles.of(chain.find((element) => hasTransform(styles.of(element))) ?? chain[0]!);
}

/** SVG 2 §14.2. Nothing means that the fallback applies. */
function gradientOf(
  gradient: Element,
  target: Target,
  opacity: number,
  { document }: Referrer,
): Brush<Artwork> | 'none' | undefined {
  const templates = document.templatesOf(gradient, ...GRADIENTS);
  const chain = [gradient, ...templates];
  const attributes = document.attributesOf(gradient, target.viewport, templates);
  const units = unitsOf(attributes, 'gradientUnits', 'objectBoundingBox');
  if (units === 'objectBoundingBox' && isEmpty(target.box)) return undefined;

  // §6 and §7.4: the transform acts in the gradient's coordinate system, whose units also choose the reference box.
  const referenceBox = units === 'objectBoundingBox' ? UNIT_SQUARE : rectOfSize(target.viewport);
  const matrix = multiply(
    unitsMatrix(units, target),
    svgTransformationMatrix(transformStyleOf(chain, document), referenceBox),
  );
  const opaque = document.remember(gradient, 'stops', () => {
    const given = chain.map((each) => stopsOf(each, document)).find((each) => each.length > 0);
    return given && attributes.style.colorInterpolation === 'linearrgb' ? blendInLinearLight(given) : given;
  });
  if (!opaque || !isInvertible(matrix)) return 'none';

  const stops =
    opacity === 1 ? opaque : opaque.map(({ offset, color }) => ({ offset, color: fadeColor(color, opacity) }));
  // Coordinates are inherited only from gradients of the same kind.
  const sameKind = templates.filter(({ name }) => name === gradient.name);
  const geometry = geometryOf(document.attributesOf(gradient, referenceBox, sameKind));
  if (!geometry || stops.length === 1) return solid(stops.at(-1)!.color);
  const spread = attributes.keyword('spreadMethod', 'pad', 'reflect', 'repeat') ?? 'pad';
  return { kind: 'gradient', geometry, stops, spread, matrix };
}

function stopsOf(gradient: Element, document: SvgDocument): ColorStop[] {
  let offset = 0;
  return childElements(gradient)
    .filter((child) => isSvg(child, 'stop'))
    .map((stop) => {
      const attributes = document.attributesOf(stop, UNIT_SQUARE);
      const { style } = attributes;
      const isNumeric = /^[\d\s.e+-]*%?\s*$/i.test(attributes.text('offset') ?? '');
      offset = clamp((isNumeric ? attributes.length('offset', 'x') : attributes.reject('offset')) ?? 0, offset, 1);
      return { offset, color: fadeColor(usedColor(style.stopColor, style), style.stopOpacity) };
    });
}

/** A brush blends in sRGB, so a blend in linear light takes more stops. */
function blendInLinearLight(stops: readonly ColorStop[]): ColorStop[] {
  return stops.flatMap((to, index) => {
    const from = stops[index - 1];
    if (!from) return [to];
    return Array.from({ length: LINEAR_LIGHT_STEPS }, (_, step) => {
      const t = (step + 1) / LINEAR_LIGHT_STEPS;
      const mix = (key: 'r' | 'g' | 'b'): number =>
        fromLinearLight(lerp(toLinearLight(from.color[key]), toLinearLight(to.color[key]), t));
      const color = { r: mix('r'), g: mix('g'), b: mix('b'), a: lerp(from.color.a, to.color.a, t) };
      return { offset: lerp(from.offset, to.offset, t), color };
    });
  });
}

/** Nothing where the gradient has no extent, and so is its last colour throughout. */
function geometryOf(attributes: Attributes): GradientGeometry | undefined {
  const { width, height } = attributes.viewport;
  if (attributes.element.name === 'linearGradient') {
    const from = { x: attributes.length('x1', 'x') ?? 0, y: attributes.length('y1', 'y') ?? 0 };
    const to = { x: attributes.length('x2', 'x') ?? width, y: attributes.length('y2', 'y') ?? 0 };
    return from.x === to.x && from.y === to.y ? undefined : { kind: 'linear', from, to };
  }
  const to = { x: attributes.length('cx', 'x') ?? width / 2, y: attributes.length('cy', 'y') ?? height / 2 };
  const from = { x: attributes.length('fx', 'x') ?? to.x, y: attributes.length('fy', 'y') ?? to.y };
  const toRadius = attributes.size('r', 'diagonal') ?? Math.hypot(width, height) / Math.SQRT2 / 2;
  const given = attributes.size('fr', 'diagonal') ?? 0;
  // A canvas paints nothing between equal circles. SVG has the first colour inside them, and the last outside.
  const fromRadius = given === toRadius && from.x === to.x && from.y === to.y ? given * 0.999 : given;
  return toRadius === 0 ? undefined : { kind: 'radial', from, fromRadius, to, toRadius };
}

/** SVG 2 §14.3. Nothing means that the fallback applies. */
function patternOf(
  pattern: Element,
  target: Target,
  opacity: number,
  referrer: Referrer,
): Brush<Artwork> | 'none' | undefined {
  const { document, copies } = referrer;
  const templates = document.templatesOf(pattern, 'pattern');
  const chain = [pattern, ...templates];
  const attributes = document.attributesOf(pattern, target.viewport, templates);
  const units = unitsOf(attributes, 'patternUnits', 'objectBoundingBox');
  const region = regionOf(attributes, units, target, EMPTY_RECT);
  const holder = chain.find((each) => each.children.some((child) => child.kind === 'element'));
  if (isEmpty(region) || !holder) return undefined;

  const tile = rectOfSize(region);
  const viewport = establishViewport(tile, attributes);
  const isScaled =
    !viewport.hasViewBox && unitsOf(attributes, 'patternContentUnits', 'userSpaceOnUse') === 'objectBoundingBox';
  const contentMatrix = isScaled ? scaling(target.box.width, target.box.height) : viewport.matrix;
  const transform = userSpaceTransform(transformStyleOf(chain, document), units, target);
  if (!viewport.isRendered || !isInvertible(contentMatrix) || !isInvertible(transform)) return 'none';

  const inside = enterResource(holder, { ...referrer, contextElement: undefined });
  if (!inside) return undefined;
  // Shapes that share a tile share its pixels. Inside another resource, each use of it counts again.
  const key = `tile ${contentMatrix.join()} ${target.viewport.width} ${target.viewport.height}`;
  const { artwork, count } = document.remember(holder, key, () => {
    const before = copies.count;
    const content = referrer.resolveNodes(resourceContentOf(holder, target.viewport, document), inside);
    const count = copies.count - before;
    copies.count = before;
    return { artwork: { matrix: contentMatrix, content }, count };
  });
  countNodes(count, referrer);
  const matrix = multiply(transform, translation(region.x, region.y));
  return { kind: 'pattern', content: artwork, tile, matrix, opacity };
}
