import { rectShape } from '../../geometry/shape.ts';
import type { BoxNode } from '../../layout/box.ts';
import type { BoxFragment } from '../../layout/fragment.ts';
import { layoutInitialBlock } from '../../layout/document.ts';
import { buildBoxTree } from '../../layout/tree/build.ts';
import { createContainer } from '../../layout/tree/containers.ts';
import { anonymousStyle } from '../../style/computed-style.ts';
import { SvgDocument } from '../../svg/document.ts';
import type { ForeignContent, SvgNode } from '../../svg/nodes.ts';
import { clipsToViewport } from '../../svg/viewport.ts';
import { buildSubscene } from '../build-scene.ts';
import { paintSubscene } from '../paint-order.ts';
import type { Recorder } from '../recorder.ts';
import type { Location, PaintContext, Scene, SceneBox } from '../scene.ts';

/** SVG 2 §12.2: its content is laid out by CSS, in a block that contains every positioned box. */
function layoutForeignObject({ element, style, content }: SvgNode<ForeignContent>, scene: Scene): BoxFragment {
  const { styles, host, layout } = scene;
  const { width, height } = content.objectBox;
  const children = element.children.flatMap((child): BoxNode[] =>
    child.kind === 'text' ? [{ kind: 'text', style, element, text: child.data }] : buildBoxTree(child, styles, host),
  );
  const { backgroundColor } = style;
  const blockStyle = anonymousStyle(style, { display: 'flow-root', width, height, backgroundColor });
  return layoutInitialBlock(createContainer({ style: blockStyle, element }, children), layout.context);
}

/** The boxes of a `<foreignObject>` whose user space is at `location`. */
export function foreignSceneOf(node: SvgNode<ForeignContent>, { space, clip }: Location, scene: Scene): SceneBox {
  const { x, y, width, height } = node.content.objectBox;
  const fragment = SvgDocument.of(scene).remember(node.element, `layout ${width} ${height}`, () =>
    layoutForeignObject(node, scene),
  );
  return buildSubscene(fragment, { space, clip, x, y }, scene);
}

export function paintForeignObject(node: SvgNode<ForeignContent>, outer: Recorder, context: PaintContext): void {
  const recorder = clipsToViewport(node.style) ? outer.clipped(rectShape(node.content.objectBox)) : outer;
  paintSubscene(foreignSceneOf(node, recorder, context.scene), recorder, context);
}
