import { rectOfSize } from '../geometry/rect.ts';
import { isPositionedOutOfFlow } from '../layout/box.ts';
import { inkOf } from '../display/ink.ts';
import { overflowContribution } from '../scene/overflow.ts';
import { buildDisplayList } from '../paint/paint-order.ts';
import type { Scene, SceneBox } from '../scene/scene.ts';

/** Where the root element's margin box ends. */
function flowHeight({ root }: Scene): number {
  const [node] = root.children;
  if (node?.kind !== 'box' || isPositionedOutOfFlow(node.fragment.box)) return 0;
  return node.layoutCorner.y + node.rect.height + node.fragment.margin.bottom;
}

/** How tall a viewport has to be for nothing to overflow it. Boxes that are fixed to it do not count. */
export function contentHeight(scene: Scene): number {
  const { root, host } = scene;
  const boxes = [...root.children, ...root.positioned].filter(
    (node): node is SceneBox => node.kind === 'box' && node.style.position !== 'fixed',
  );
  let bottom = flowHeight(scene);
  for (const node of boxes) {
    const area = overflowContribution(node, host.settings.compat);
    if (area) bottom = Math.max(bottom, area.y + area.height);
  }
  return Math.ceil(bottom + root.scroll.y - 1e-6);
}

/** From the top of the viewport to the end of the content, or of what is painted past it, such as a shadow. */
export function paintedHeight(scene: Scene): number {
  const area = rectOfSize(scene.viewport);
  // The ink of text is a generous guess, and its line boxes are in the content's height already.
  const items = buildDisplayList(scene, area).filter(({ step }) => step !== 'canvas' && step !== 'text');
  const ink = inkOf(items, (space) => space.ctm);
  return Math.max(contentHeight(scene) - scene.root.scroll.y, ink ? Math.ceil(ink.y + ink.height - 1e-6) : 0);
}
