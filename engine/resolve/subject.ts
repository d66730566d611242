import type { Element } from '../dom/nodes.ts';
import { insetShape } from '../geometry/radii.ts';
import { EMPTY_RECT, moveRect, ORIGIN, rectOfSize, scaleEdges, type Point } from '../geometry/rect.ts';
import { rectShape, type RectShape } from '../geometry/shape.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import type { GeometryBox } from '../style/properties/effects.ts';
import { strokeBoxOf } from '../svg/bounding-boxes.ts';
import type { SvgNode } from '../svg/nodes.ts';
import type { Target } from '../svg/units.ts';
import { borderEdge, edgeOf } from '../scene/edges.ts';
import type { SceneBox } from '../scene/scene.ts';

/** A CSS box or an SVG element, as its clip path, masks and filters see it. */
export interface Subject {
  readonly element: Element;
  readonly style: ComputedStyle;
  readonly isSvg: boolean;
  /** Where the user space of a `<clipPath>`, `<mask>` or `<filter>` starts. */
  readonly origin: Point;
  /** In that user space. */
  readonly target: Target;
  /** CSS Masking §5.1: boxes of the other kind of element stand for the nearest one of this kind. */
  edge(box: GeometryBox): RectShape;
}

export function svgSubject(node: SvgNode): Subject {
  const { element, style, viewport } = node;
  const box = node.content.objectBox ?? EMPTY_RECT;
  const edge = (name: GeometryBox): RectShape => {
    if (name === 'view-box') return rectShape(rectOfSize(viewport));
    const usesFill = name === 'fill-box' || name === 'content-box' || name === 'padding-box';
    return rectShape(usesFill ? box : (strokeBoxOf(node) ?? box));
  };
  return { element, style, isSvg: true, origin: ORIGIN, target: { box, viewport }, edge };
}

export function boxSubject(node: SceneBox, element: Element): Subject {
  const border = borderEdge(node);
  const origin = border.rect;
  const edge = (name: GeometryBox): RectShape => {
    if (name === 'margin-box') return insetShape(border, scaleEdges(node.fragment.margin, -1));
    if (name === 'stroke-box' || name === 'view-box') return border;
    return edgeOf(node, name === 'fill-box' ? 'content-box' : name);
  };
  const box = moveRect(border.rect, -origin.x, -origin.y);
  return { element, style: node.style, isSvg: false, origin, target: { box, viewport: box }, edge };
}
