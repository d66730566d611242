import type { Mask } from '../../display/effects.ts';
import { Recorder } from '../../display/recorder.ts';
import { IDENTITY, isInvertible, multiply, translation } from '../../geometry/matrix.ts';
import { polygonPath, transformPath, type Path } from '../../geometry/path.ts';
import { corners, EMPTY_RECT } from '../../geometry/rect.ts';
import { pathShape, rectShape } from '../../geometry/shape.ts';
import { drawnBy } from '../../resolve/clip-paths.ts';
import type { ClipPath } from '../../resolve/resolved.ts';
import type { Clip } from '../../scene/spaces.ts';
import { isKind, type SvgNode } from '../../svg/nodes.ts';
import type { SvgPainting } from '../context.ts';
import { outlineOf } from '../svg/shape.ts';

/** The recorder's clip with a clip path added, and the masks that its group needs besides. */
interface Clipping {
  readonly clip: Clip | undefined;
  readonly masks: readonly Mask[];
}

/** CSS Masking §6.1. One shape is a clip. The union of several, or of glyphs, takes a mask. */
export function applyClipPath(clipPath: ClipPath | undefined, recorder: Recorder, painting: SvgPainting): Clipping {
  if (clipPath?.kind !== 'union') return { clip: (clipPath ? recorder.clipped(clipPath) : recorder).clip, masks: [] };
  const { origin, matrix, children } = clipPath;
  const inUserSpace = recorder.transformed(translation(origin.x, origin.y));
  const { clip, masks } = applyClipPath(clipPath.outer, inUserSpace, painting);
  const outer = inUserSpace.at(inUserSpace.space, clip);
  if (children.length === 0) return { clip: outer.clipped(rectShape(EMPTY_RECT)).clip, masks };

  const inside = outer.transformed(matrix);
  const parts = children.map(({ source: child }) => {
    const node = drawnBy(child);
    const isPlain = node.style.clipPath === 'none' && child.style.clipPath === 'none';
    return { node, isPlain, matrix: multiply(child.toParent, node === child ? IDENTITY : node.toParent) };
  });
  const only = parts.length === 1 ? parts[0] : undefined;
  if (only?.isPlain && isKind(only.node, 'shape') && isInvertible(only.matrix)) {
    const outline = outlineOf(only.node.content, only.node.style.clipRule);
    return { clip: inside.transformed(only.matrix).clipped(outline).clip, masks };
  }
  // Hit testing sees no masks, so it gets the outlines as one path.
  if (painting.context.isHitTest) {
    const path = parts.flatMap((part) => transformPath(roughOutline(part.node), part.matrix));
    return { clip: inside.clipped(pathShape(path)).clip, masks };
  }
  const items = inside.capture((mask) => painting.paintNodes(children, mask, painting));
  return { clip, masks: [...masks, { mode: 'alpha', items }] };
}

function roughOutline({ content }: SvgNode): Path {
  return content.kind === 'shape' ? content.path : polygonPath(corners(content.objectBox ?? EMPTY_RECT));
}
