import { IDENTITY, isInvertible, translation } from '../../geometry/matrix.ts';
import { mapRect } from '../../geometry/projection.ts';
import { containsRect, inflateRect, isEmpty, snapRect } from '../../geometry/rect.ts';
import { rectShape } from '../../geometry/shape.ts';
import { isPixelated } from '../../style/images.ts';
import { SvgDocument } from '../../svg/document.ts';
import { isKind, type GroupContent, type ImageContent, type SvgNode } from '../../svg/nodes.ts';
import { renderTreeOf } from '../../svg/render-tree.ts';
import { clipsToViewport } from '../../svg/viewport.ts';
import type { Recorder } from '../recorder.ts';
import { contentBoxOf, type PaintContext, type Scene, type SceneBox } from '../scene.ts';
import { childSpace, type Space } from '../spaces.ts';
import { isolateBlending, paintWithSvgEffects } from './effects.ts';
import { paintForeignObject } from './foreign-object.ts';
import { paintGlyphs } from './glyphs.ts';
import { recordHitRegions } from './hit-regions.ts';
import { svgPainting, type SvgPainting } from './painting.ts';
import { paintShape } from './shape.ts';

/** The render tree of an outermost `<svg>`, whose box is `box`, and the space of its viewport. */
export function svgViewportOf(box: SceneBox, scene: Scene): { root: SvgNode<GroupContent>; space: Space } {
  const area = contentBoxOf(box);
  const root = renderTreeOf(box.element!, area, SvgDocument.of(scene));
  const snapped = translation(Math.round(area.x), Math.round(area.y));
  return { root, space: childSpace(box.space, translation(area.x, area.y), snapped) };
}

/** The content of an outermost `<svg>`. Its transform and effects are those of its CSS box, and are applied already. */
export function paintSvg(box: SceneBox, recorder: Recorder, context: PaintContext): void {
  const area = contentBoxOf(box);
  if (isEmpty(area)) return;
  const { root, space } = svgViewportOf(box, context.scene);
  const isClipped = box.style.overflowX !== 'visible' || !root.element.parent;
  const { clip } = isClipped ? recorder.clipped(rectShape(root.element.parent ? snapRect(area) : area)) : recorder;
  const inViewport = recorder.at(space, clip);
  const painting = svgPainting(inViewport, context);
  isolateBlending(inViewport.transformed(root.toParent), (inside) =>
    paintNodes(root.content.children, inside, painting),
  );
}

export function paintNodes(nodes: readonly SvgNode[], recorder: Recorder, painting: SvgPainting): void {
  for (const node of nodes) paintNode(node, recorder, painting);
}

function paintNode(node: SvgNode, outer: Recorder, painting: SvgPainting): void {
  const { content, toParent } = node;
  // §10: under a matrix that is not invertible, neither the element nor its content is displayed.
  if (toParent !== IDENTITY && !isInvertible(toParent)) return;
  let recorder = painting.contextElement ? outer : outer.for(node.element);
  if (content.kind === 'group' && content.clip) {
    if (node.transform) recorder = recorder.transformed(node.transform.matrix);
    recorder = recorder.clipped(rectShape(content.clip)).transformed(content.placement);
  } else if (toParent !== IDENTITY) recorder = recorder.transformed(toParent);

  painting.nesting.enter();
  // Glyphs have the style of their element, whose own node has applied its effects.
  if (content.kind === 'glyphs') paintContent(node, recorder, painting);
  else paintWithSvgEffects(node, recorder, painting, paintContent);
  painting.nesting.leave();
}

function paintContent(node: SvgNode, recorder: Recorder, painting: SvgPainting): void {
  if (isKind(node, 'group')) {
    const { children, document = painting.document } = node.content;
    const inside =
      node.element.name === 'use'
        ? { ...painting, document, contextElement: { node, space: recorder.space, painting } }
        : painting;
    paintNodes(children, recorder, inside);
  } else if (isKind(node, 'foreign')) {
    // A mask in another file has no page to lay HTML out in.
    if (painting.document.styles === painting.context.scene.styles) {
      paintForeignObject(node, recorder, painting.context);
    }
  } else if (painting.context.isHitTest) recordHitRegions(node, recorder, painting);
  else if (node.style.visibility !== 'visible') return;
  else if (isKind(node, 'shape')) paintShape(node, recorder, painting);
  else if (isKind(node, 'glyphs')) paintGlyphs(node, recorder.as('text'), painting);
  else if (isKind(node, 'image')) paintImage(node, recorder);
}

function paintImage({ content, style }: SvgNode<ImageContent>, recorder: Recorder): void {
  const { image, destination, matrix, objectBox } = content;
  const isSliced = !containsRect(inflateRect(objectBox, 1e-6), mapRect(matrix, destination));

  const inside = isSliced && clipsToViewport(style) ? recorder.clipped(rectShape(objectBox)) : recorder;
  inside.transformed(matrix).draw({ kind: 'image', image, destination, isPixelated: isPixelated(style) });
}
