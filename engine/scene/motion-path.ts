import { roundedRect } from '../geometry/radii.ts';
import { moveRect, rectOfSize, type Point } from '../geometry/rect.ts';
import type { BoxFragment } from '../layout/fragment.ts';
import type { MotionSurroundings } from '../style/motion-path.ts';
import type { SvgDocument } from '../svg/document.ts';
import { referencedPath } from '../svg/shapes.ts';
import { borderEdge, contentEdge, paddingEdge } from './edges.ts';
import type { SceneBox } from './scene.ts';

/** What the motion path of a box is laid out in. `corner` is where the box lies in the space of its containing block. */
export function surroundingsOf(
  fragment: BoxFragment,
  corner: Point,
  containingBlock: SceneBox,
  svg: SvgDocument,
): MotionSurroundings {
  const block = fragment.box.style.position === 'absolute' ? containingBlock : blockAround(containingBlock);
  return {
    ownBox: rectOfSize(fragment),
    containingBox(name) {
      const isContent = name === 'content-box' || name === 'fill-box';
      const edge = name === 'padding-box' ? paddingEdge(block) : (isContent ? contentEdge : borderEdge)(block);
      // The path scrolls with the content.
      return roundedRect(
        moveRect(edge.rect, -corner.x - block.scroll.x, -corner.y - block.scroll.y),
        borderEdge(block).radii,
      );
    },
    pathAt: (url) => fragment.box.element && referencedPath(url, fragment.box.element, block.rect, svg),
  };
}

/** Inline boxes and anonymous boxes are no containing blocks. */
function blockAround(node: SceneBox): SceneBox {
  const { kind, element } = node.fragment.box;
  return (kind === 'inline' || !element) && node.parent?.space === node.space ? blockAround(node.parent) : node;
}
