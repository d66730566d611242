import { solid, type StrokeStyle } from '../display/brush.ts';
import { IDENTITY, isInvertible } from '../geometry/matrix.ts';
import { PathMeasure } from '../geometry/path-measure.ts';
import type { Size } from '../geometry/rect.ts';
import type { Scene } from '../scene/scene.ts';
import { foreignFragmentOf } from '../scene/svg.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { hasGraphicalEffect } from '../style/effects.ts';
import { resolveUserLength } from '../svg/attributes.ts';
import { markersOf } from '../svg/markers.ts';
import { isKind, type GlyphsContent, type ImageContent, type ShapeContent, type SvgNode } from '../svg/nodes.ts';
import { strokeWidthOf } from '../svg/stroke.ts';
import { BLACK } from '../syntax/color.ts';
import { clipPathOf } from './clip-paths.ts';
import { backdropOf, filterOf } from './filters/filter.ts';
import { maskLayersOf } from './masks.ts';
import { brushOf } from './paint-servers.ts';
import { countNodes, enterResource, transformedBy, type Nesting, type Referrer } from './referrer.ts';
import type { Coat, ResolvedContent, ResolvedEffects, ResolvedNode } from './resolved.ts';
import { svgSubject } from './subject.ts';

/** Where CSS leads into SVG: the content of an `<svg>`, or a clip path, mask or filter of a box. */
export function pageReferrer(scene: Scene, { depth, resources, copies }: Nesting): Referrer {
  return { scene, document: scene.svg, resolveNodes, depth, resources, copies };
}

/** §10: under a matrix that is not invertible, neither the element nor its content is displayed. */
export function resolveNodes(nodes: readonly SvgNode[], outer: Referrer): ResolvedNode[] {
  return nodes
    .filter(({ toParent }) => toParent === IDENTITY || isInvertible(toParent))
    .map((source) => {
      countNodes(1, outer);
      const referrer = transformedBy(source.toParent, outer);
      const element = outer.contextElement ? undefined : source.element;
      return { source, element, effects: effectsOf(source, referrer), content: contentOf(source, referrer) };
    });
}

function effectsOf(node: SvgNode, referrer: Referrer): ResolvedEffects | undefined {
  const { style, content } = node;
  // Glyphs have the style of their element, whose own node has its effects.
  if (content.kind === 'glyphs' || (style.opacity === 1 && !hasGraphicalEffect(style))) return undefined;
  const subject = svgSubject(node);
  const clipPath = clipPathOf(subject, referrer);
  if (referrer.isClipPath) return { clipPath };
  return {
    clipPath,
    // Of SVG elements, only a `<foreignObject>` has a box whose backdrop can be filtered.
    backdrop: content.kind === 'foreign' ? backdropOf(subject, subject.edge('fill-box'), referrer) : undefined,
    filter: filterOf('filter', subject, referrer),
    masks: maskLayersOf(subject, referrer),
    opacity: style.opacity,
    blendMode: style.mixBlendMode,
  };
}

/** Makes a `<use>`, or a shape with markers, the context element of what it draws. */
function asContext(node: SvgNode, referrer: Referrer): Referrer {
  return { ...referrer, contextElement: { node, referrer, matrix: IDENTITY } };
}

function contentOf(node: SvgNode, referrer: Referrer): ResolvedContent | undefined {
  const { scene, resources, copies } = referrer;
  const depth = referrer.depth + 1;
  if (isKind(node, 'group')) {
    const { children, document = referrer.document } = node.content;
    const inside = node.element.name === 'use' ? asContext(node, referrer) : referrer;
    return { kind: 'group', children: resolveNodes(children, { ...inside, document, depth }) };
  }
  if (isKind(node, 'foreign')) {
    // A mask in another file has no page to lay HTML out in.
    if (referrer.document !== scene.svg) return undefined;
    const fragment = foreignFragmentOf(node, scene);
    return { kind: 'foreign', area: node.content.objectBox, fragment, nesting: { depth, resources, copies } };
  }
  if (node.style.visibility !== 'visible') return undefined;
  if (isKind(node, 'shape')) return shapeContent(node, referrer);
  return isKind(node, 'glyphs') ? glyphsContent(node, referrer) : (node.content as ImageContent);
}

const SILHOUETTE: readonly Coat[] = [{ brush: solid(BLACK) }];

/** SVG 2 §13.8. */
function shapeContent(node: SvgNode<ShapeContent>, referrer: Referrer): ResolvedContent | undefined {
  const { element, style, content: source } = node;
  if (source.path.length === 0) return undefined;
  if (referrer.isClipPath) return { kind: 'shape', source, rule: style.clipRule, layers: SILHOUETTE };
  const layers = style.paintOrder.map((layer) => {
    if (layer === 'markers') return markersLayer(node, referrer);
    return layer === 'fill' && element.name === 'line' ? undefined : coatOf(node, layer, referrer);
  });
  return { kind: 'shape', source, rule: style.fillRule, layers: layers.filter((layer) => layer !== undefined) };
}

function markersLayer(node: SvgNode<ShapeContent>, referrer: Referrer): { markers: ResolvedNode[] } | undefined {
  const markers = markersOf(node, referrer.document).flatMap((marker) => {
    const inside = enterResource(marker.element, asContext(node, referrer));
    return inside ? resolveNodes([marker], inside) : [];
  });
  return markers.length > 0 ? { markers } : undefined;
}

function glyphsContent(node: SvgNode<GlyphsContent>, referrer: Referrer): ResolvedContent {
  const { runs } = node.content;
  const coatsIn = (style: ComputedStyle): readonly Coat[] =>
    style.paintOrder.flatMap((layer) => (layer !== 'markers' && coatOf({ ...node, style }, layer, referrer)) || []);
  const styles = new Set([node.style, ...runs.flatMap((run) => run.decorations.map(({ style }) => style))]);
  const coats = new Map([...styles].map((style) => [style, referrer.isClipPath ? SILHOUETTE : coatsIn(style)]));
  return { kind: 'glyphs', runs, coats, shadows: referrer.isClipPath ? [] : node.style.textShadow };
}

function coatOf(node: SvgNode, layer: 'fill' | 'stroke', referrer: Referrer): Coat | undefined {
  const { style } = node;
  const brush = brushOf(style[layer], layer === 'fill' ? style.fillOpacity : style.strokeOpacity, node, referrer);
  if (!brush || layer === 'fill') return brush && { brush };
  const stroke = strokeStyleOf(style, node.viewport, dashScaleOf(node, referrer));
  return stroke.width > 0 ? { brush, stroke } : undefined;
}

/** `dashScale` multiplies the dashes and their offset. */
function strokeStyleOf(style: ComputedStyle, viewport: Size, dashScale: number): StrokeStyle {
  const { strokeDasharray: array } = style;
  const dashes =
    array === 'none' ? [] : array.map((dash) => Math.max(0, resolveUserLength(dash, 'diagonal', viewport) * dashScale));
  return {
    width: strokeWidthOf(style, viewport),
    cap: style.strokeLinecap,
    join: style.strokeLinejoin,
    miterLimit: style.strokeMiterlimit,
    dashes: dashes.some((dash) => dash > 0) ? dashes : [],
    dashOffset: resolveUserLength(style.strokeDashoffset, 'diagonal', viewport) * dashScale,
  };
}

/** SVG 2 §9.6.1: dashes are measured in the author's `pathLength`. */
function dashScaleOf({ element, style, content, viewport }: SvgNode, { document }: Referrer): number {
  if (content.kind !== 'shape' || style.strokeDasharray === 'none') return 1;
  const pathLength = document.attributesOf(element, viewport).number('pathLength');
  if (pathLength === undefined || pathLength < 0) return 1;
  // At 0 the scale is infinite, and any dash that outlasts the path looks so.
  return new PathMeasure(content.path).length / (pathLength || 0.001);
}
