import { blends } from '../../display/effects.ts';
import type { Recorder } from '../../display/recorder.ts';
import { IDENTITY } from '../../geometry/matrix.ts';
import { mapRect } from '../../geometry/projection.ts';
import { containsRect, inflateRect, isEmpty, snapRect } from '../../geometry/rect.ts';
import { rectShape } from '../../geometry/shape.ts';
import { pageReferrer, resolveNodes } from '../../resolve/nodes.ts';
import type { ResolvedEffects, ResolvedNode } from '../../resolve/resolved.ts';
import { buildSubscene } from '../../scene/build.ts';
import { contentEdge } from '../../scene/edges.ts';
import { contentBoxOf, type SceneBox } from '../../scene/scene.ts';
import { svgViewportOf } from '../../scene/svg.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { isPixelated } from '../../style/images.ts';
import { strokeBoxOf } from '../../svg/bounding-boxes.ts';
import type { ImageContent } from '../../svg/nodes.ts';
import { clipsToViewport } from '../../svg/viewport.ts';
import { hasOutline, paintOutlineAround } from '../box/outline.ts';
import type { PaintContext, SvgPainting } from '../context.ts';
import { applyClipPath } from '../effects/clip-path.ts';
import { recordEffects } from '../effects/record.ts';
import { paintGlyphs } from './glyphs.ts';
import { recordHitRegions } from './hit-regions.ts';
import { paintShape } from './shape.ts';

/** The content of an outermost `<svg>`. Its transform and effects are those of its CSS box, and are applied already. */
export function paintSvg(box: SceneBox, recorder: Recorder, context: PaintContext): void {
  const area = contentBoxOf(box);
  if (isEmpty(area)) return;
  const { root, space } = svgViewportOf(box, context.scene);
  const isClipped = box.style.overflowX !== 'visible' || !root.element.parent;
  const edge = contentEdge(box);
  const { clip } = isClipped ? recorder.clipped(root.element.parent ? edge : { ...edge, rect: area }) : recorder;
  const inViewport = recorder.at(space, clip);
  const nodes = resolveNodes(root.content.children, pageReferrer(context.scene, context.nesting));
  const painting = svgPainting(inViewport, context);
  isolateBlending(inViewport.transformed(root.toParent), (inside) => paintNodes(nodes, inside, painting));
}

/** Starts to paint SVG from CSS: the content of an `<svg>`, or a clip path, mask or filter of a box. */
export function svgPainting({ space }: Recorder, context: PaintContext): SvgPainting {
  return { context, hostSpace: space, paintNodes };
}

function paintNodes(nodes: readonly ResolvedNode[], outer: Recorder, painting: SvgPainting): void {
  for (const node of nodes) {
    const { content, transform, toParent } = node.source;
    painting.context.scene.host.checkDeadline();
    let recorder = node.element ? outer.for(node.element) : outer;
    if (content.kind === 'group' && content.clip) {
      if (transform) recorder = recorder.transformed(transform.matrix);
      recorder = recorder.clipped(rectShape(content.clip)).transformed(content.placement);
    } else if (toParent !== IDENTITY) recorder = recorder.transformed(toParent);
    if (node.effects) paintGroup(node, node.effects, recorder, painting);
    else paintOutlined(node, recorder, painting);
  }
}

/** Records a node's content under its clip path, and in a group where its other effects need one. */
function paintGroup(node: ResolvedNode, resolved: ResolvedEffects, outer: Recorder, painting: SvgPainting): void {
  const { clip, masks } = applyClipPath(resolved.clipPath, outer, painting);
  const recorder = outer.at(outer.space, clip);
  const paint = (inside: Recorder): void => paintOutlined(node, inside, painting);
  if (painting.context.isHitTest) return paint(recorder);
  const effects = recordEffects(resolved, node.source.style, masks, recorder, painting);
  if (effects) recorder.group(effects, paint);
  else isolateBlending(recorder, paint);
}

/** An isolated group looks like no group at all, unless something in it blends. A `<foreignObject>` blends with the page. */
function isolateBlending(recorder: Recorder, paint: (recorder: Recorder) => void): void {
  const items = recorder.capture(paint);
  if (items.some((item) => blends(item) && item.element?.name !== 'foreignObject')) {
    recorder.draw({ kind: 'group', effects: {}, items });
  } else recorder.append(items);
}

/** An outline goes round the stroke bounding box, in the element's user space. */
function paintOutlined(node: ResolvedNode, recorder: Recorder, painting: SvgPainting): void {
  paintContent(node, recorder, painting);
  const { source } = node;
  if (!hasOutline(source) || source.content.kind === 'glyphs' || source.style.visibility !== 'visible') return;
  const box = strokeBoxOf(source);
  if (box && !painting.context.isHitTest) {
    paintOutlineAround(rectShape(snapRect(box)), source.style, recorder.as('outline'));
  }
}

function paintContent({ source, content }: ResolvedNode, recorder: Recorder, painting: SvgPainting): void {
  const { style } = source;
  const { context } = painting;
  if (content?.kind === 'group') paintNodes(content.children, recorder, painting);
  else if (content?.kind === 'foreign') {
    const { area, fragment, nesting } = content;
    const inside = clipsToViewport(style) ? recorder.clipped(rectShape(area)) : recorder;
    const root = buildSubscene(
      fragment,
      { space: inside.space, clip: inside.clip, x: area.x, y: area.y },
      context.scene,
    );
    context.paintSubscene(root, inside, { ...context, nesting });
  } else if (context.isHitTest) recordHitRegions(source, recorder, painting);
  else if (content?.kind === 'shape') paintShape(content, style, recorder, painting);
  else if (content?.kind === 'glyphs') paintGlyphs(content, style, recorder.as('text'), painting);
  else if (content) paintImage(content, style, recorder);
}

function paintImage(
  { image, destination, matrix, objectBox }: ImageContent,
  style: ComputedStyle,
  recorder: Recorder,
): void {
  const isSliced = !containsRect(inflateRect(objectBox, 1e-6), mapRect(matrix, destination));
  const inside = isSliced && clipsToViewport(style) ? recorder.clipped(rectShape(objectBox)) : recorder;
  inside.transformed(matrix).draw({ kind: 'image', image, destination, isPixelated: isPixelated(style) });
}
