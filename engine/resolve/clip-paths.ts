import { isInvertible, multiply } from '../geometry/matrix.ts';
import { ORIGIN } from '../geometry/rect.ts';
import { rectShape, type RectShape } from '../geometry/shape.ts';
import { resolveBasicShape } from '../style/shapes.ts';
import { isKind, type SvgNode } from '../svg/nodes.ts';
import { resourceContentOf } from '../svg/render-tree.ts';
import { unitsMatrix, unitsOf, userSpaceTransform } from '../svg/units.ts';
import { followUrl, type Referrer } from './referrer.ts';
import type { ClipPath } from './resolved.ts';
import type { Subject } from './subject.ts';

const NEVER_CLIP = new Set(['g', 'a', 'switch', 'svg', 'symbol', 'image', 'foreignObject', 'line']);

/** CSS Masking §5.1: the `clip-path` property. Nothing where it is `none`, or refers to no `<clipPath>`. */
export function clipPathOf(subject: Subject, referrer: Referrer): ClipPath | undefined {
  const { style, origin, target } = subject;
  const { clipPath } = style;
  if (clipPath === 'none') return undefined;
  if (clipPath.kind === 'shape') {
    const edge = subject.edge(clipPath.box);
    return clipPath.shape ? resolveBasicShape(clipPath.shape, edge.rect) : edge;
  }
  const found = followUrl(clipPath.url, subject.element, 'clipPath', referrer);
  if (!found) return undefined;

  // CSS Masking §6.1.
  const { element, inside } = found;
  const attributes = inside.document.attributesOf(element, target.viewport);
  if (attributes.style.display === 'none') return undefined;
  const edge = (): RectShape => rectShape(target.box);
  const outer = clipPathOf({ element, style: attributes.style, isSvg: true, origin: ORIGIN, target, edge }, inside);
  const units = unitsOf(attributes, 'clipPathUnits', 'userSpaceOnUse');
  const matrix = multiply(userSpaceTransform(attributes.style, units, target), unitsMatrix(units, target));
  const nodes = isInvertible(matrix) ? resourceContentOf(element, target.viewport, inside.document) : [];
  const children = inside.resolveNodes(nodes.filter(contributesToClip), { ...inside, isClipPath: true });
  return { kind: 'union', origin, outer, matrix, children };
}

/** Shapes and text count, and so does a `<use>` that refers directly to one. */
function contributesToClip(node: SvgNode): boolean {
  const drawn = drawnBy(node);
  return drawn.style.visibility === 'visible' && drawn.element.name !== 'use' && !NEVER_CLIP.has(drawn.element.name);
}

/** The node itself, or for a `<use>` what it copies. */
export function drawnBy(node: SvgNode): SvgNode {
  return (node.element.name === 'use' && isKind(node, 'group') && node.content.children[0]) || node;
}
