import type { Element } from '../../dom/nodes.ts';
import { IDENTITY, isInvertible, multiply, type Matrix } from '../../geometry/matrix.ts';
import { polygonPath, transformPath, type Path } from '../../geometry/path.ts';
import { corners, EMPTY_RECT } from '../../geometry/rect.ts';
import { pathShape, rectShape, type RectShape } from '../../geometry/shape.ts';
import { isKind, type ShapeContent, type SvgNode } from '../../svg/nodes.ts';
import { resourceContentOf } from '../../svg/render-tree.ts';
import { unitsMatrix, unitsOf, userSpaceTransform, type Target } from '../../svg/units.ts';
import { clipPathOf } from '../effects/clip-path.ts';
import type { Mask } from '../effects/effects.ts';
import type { Recorder } from '../recorder.ts';
import type { SvgPainting } from './painting.ts';
import { outlineOf } from './shape.ts';
import { paintNodes } from './svg.ts';

/** Where to record what is clipped, and the masks that its group needs besides. */
export interface Clipped {
  readonly recorder: Recorder;
  readonly masks: readonly Mask[];
}

const NO_MASKS: readonly Mask[] = [];
const NEVER_CLIP = new Set(['g', 'a', 'switch', 'svg', 'symbol', 'image', 'foreignObject', 'line']);

/** CSS Masking §6.1: a `<clipPath>`. One shape is a clip. The union of several, or of glyphs, takes a mask. */
export function applyClipPath(clipPath: Element, target: Target, recorder: Recorder, painting: SvgPainting): Clipped {
  const unclipped = { recorder, masks: NO_MASKS };
  const { document, nesting } = painting;
  const attributes = document.attributesOf(clipPath, target.viewport);
  const { style } = attributes;
  if (style.display === 'none') return unclipped;

  const clip = (): Clipped => {
    const edge = (): RectShape => rectShape(target.box);
    const subject = { element: clipPath, style, isSvg: true, origin: EMPTY_RECT, target, edge };
    const outer = clipPathOf(subject, recorder, painting) ?? unclipped;
    const units = unitsOf(attributes, 'clipPathUnits', 'userSpaceOnUse');
    const matrix = multiply(userSpaceTransform(style, units, target), unitsMatrix(units, target));
    const children = resourceContentOf(clipPath, target.viewport, document).filter(contributesToClip);
    const inner = clipToUnion(isInvertible(matrix) ? children : [], matrix, outer.recorder, painting);
    return { recorder: inner.recorder, masks: [...outer.masks, ...inner.masks] };
  };
  return nesting.inResource(clipPath, clip) ?? unclipped;
}

/** Shapes and text count, and so does a `<use>` that refers directly to one. */
function contributesToClip(node: SvgNode): boolean {
  const drawn = targetOf(node);
  return drawn.style.visibility === 'visible' && drawn.element.name !== 'use' && !NEVER_CLIP.has(drawn.element.name);
}

function targetOf(node: SvgNode): SvgNode {
  return (node.element.name === 'use' && isKind(node, 'group') && node.content.children[0]) || node;
}

function clipToUnion(children: readonly SvgNode[], matrix: Matrix, recorder: Recorder, painting: SvgPainting): Clipped {
  const clipped = (inside: Recorder): Clipped => ({
    recorder: recorder.at(recorder.space, inside.clip),
    masks: NO_MASKS,
  });
  if (children.length === 0) return clipped(recorder.clipped(rectShape(EMPTY_RECT)));
  const parts = children.map((child) => {
    const node = targetOf(child);
    const isPlain = isKind(node, 'shape') && node.style.clipPath === 'none' && child.style.clipPath === 'none';
    return { node, isPlain, matrix: multiply(child.toParent, node === child ? IDENTITY : node.toParent) };
  });
  const inside = recorder.transformed(matrix);
  const [first] = parts;
  if (parts.length === 1 && first?.isPlain && isInvertible(first.matrix)) {
    const { content, style } = first.node as SvgNode<ShapeContent>;
    return clipped(inside.transformed(first.matrix).clipped(outlineOf(content, style.clipRule)));
  }
  // Hit testing sees no masks, so it gets the outlines as one path.
  if (painting.context.isHitTest) {
    return clipped(
      inside.clipped(pathShape(parts.flatMap((part) => transformPath(roughOutline(part.node), part.matrix)))),
    );
  }
  const items = inside.capture((mask) => paintNodes(children, mask, { ...painting, isClipPath: true }));
  return { recorder, masks: [{ mode: 'alpha', items }] };
}

function roughOutline({ content }: SvgNode): Path {
  return content.kind === 'shape' ? content.path : polygonPath(corners(content.objectBox ?? EMPTY_RECT));
}
