import { translation } from '../geometry/matrix.ts';
import type { BoxNode } from '../layout/box.ts';
import { layoutInitialBlock } from '../layout/document.ts';
import type { BoxFragment } from '../layout/fragment.ts';
import { buildBoxTree } from '../layout/tree/build.ts';
import { createContainer } from '../layout/tree/containers.ts';
import { anonymousStyle } from '../style/computed-style.ts';
import { LONGHANDS } from '../style/table.ts';
import type { ForeignContent, GroupContent, SvgNode } from '../svg/nodes.ts';
import { renderTreeOf } from '../svg/render-tree.ts';
import { buildSubscene } from './build.ts';
import { contentBoxOf, type Location, type Scene, type SceneBox } from './scene.ts';
import { childSpace, type Space } from './spaces.ts';

/** What a `<foreignObject>` has as a CSS box. Its transform and its effects are those of an SVG element. */
const BOX_PROPERTIES = LONGHANDS.filter(({ name }) => /^(?:background|border|padding|box-shadow)/.test(name));

/** SVG 2 §12.2: its content is laid out by CSS, in a block that contains every positioned box. */
function layoutForeignObject({ element, style, content }: SvgNode<ForeignContent>, scene: Scene): BoxFragment {
  const { styles, host, layout } = scene;
  const { width, height } = content.objectBox;
  const children = element.children.flatMap((child): BoxNode[] =>
    child.kind === 'text' ? [{ kind: 'text', style, element, text: child.data }] : buildBoxTree(child, styles, host),
  );
  const own = Object.fromEntries(BOX_PROPERTIES.map(({ key }) => [key, style[key]]));
  const blockStyle = anonymousStyle(style, { ...own, display: 'flow-root', boxSizing: 'border-box', width, height });
  return layoutInitialBlock(createContainer({ style: blockStyle, element }, children), layout.context);
}

export function foreignFragmentOf(node: SvgNode<ForeignContent>, scene: Scene): BoxFragment {
  const { width, height } = node.content.objectBox;
  return scene.memo.remember(node.element, `${width} ${height}`, () => layoutForeignObject(node, scene));
}

/** The boxes of a `<foreignObject>` whose user space is at `location`. */
export function foreignSceneOf(node: SvgNode<ForeignContent>, { space, clip }: Location, scene: Scene): SceneBox {
  const { x, y } = node.content.objectBox;
  return buildSubscene(foreignFragmentOf(node, scene), { space, clip, x, y }, scene);
}

/** The render tree of an outermost `<svg>`, whose box is `box`, and the space of its viewport. */
export function svgViewportOf(box: SceneBox, scene: Scene): { root: SvgNode<GroupContent>; space: Space } {
  const area = contentBoxOf(box);
  const root = renderTreeOf(box.element!, area, scene.svg);
  const snapped = translation(Math.round(area.x), Math.round(area.y));
  return { root, space: childSpace(box.space, translation(area.x, area.y), snapped) };
}
