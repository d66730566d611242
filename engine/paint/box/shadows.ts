import { solid } from '../../display/brush.ts';
import { BLUR_REACH } from '../../display/filter-bounds.ts';
import type { Recorder } from '../../display/recorder.ts';
import { following, mapRadii, roundedRect } from '../../geometry/radii.ts';
import { allSides, inflateRect, isEmpty, moveRect, union } from '../../geometry/rect.ts';
import { rectShape, ringShape, type RectShape } from '../../geometry/shape.ts';
import { borderEdge, paddingEdge, type PaintedBox } from '../../scene/edges.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { Shadow } from '../../style/values/shadow.ts';
import { usedColor } from '../../syntax/color.ts';

/** From the bottom one up, without those that would leave no mark. */
function shadowsOf(style: ComputedStyle, isInset: boolean): Shadow[] {
  const shows = ({ x, y, blur, spread, color }: Shadow): boolean =>
    usedColor(color, style).a > 0 && (x !== 0 || y !== 0 || blur > 0 || spread > 0);
  return style.boxShadow.filter((shadow) => shadow.isInset === isInset && shows(shadow)).reverse();
}

/** CSS Backgrounds §6.1.1. A radius that is small beside the spread grows less, so that sharp corners stay sharp. */
function spreadShape(shape: RectShape, { x, y }: Shadow, spread: number): RectShape {
  const { rect, radii } = shape;
  const grow = (radius: number): number =>
    Math.max(0, radius + (radius < spread ? spread * (1 + (radius / spread - 1) ** 3) : spread));
  const isEllipse = radii?.every((radius) => 2 * radius.x >= rect.width - 1 && 2 * radius.y >= rect.height - 1);
  const growFully = (radius: number): number => Math.max(0, radius + spread);
  const change = isEllipse ? growFully : grow;
  const grown = roundedRect(
    moveRect(inflateRect(rect, spread), x, y),
    radii && mapRadii(radii, (radius) => ({ x: change(radius.x), y: change(radius.y) })),
  );
  return following(shape, allSides(-spread), grown);
}

/** `isCovered` says that an opaque background will hide the inside of the box, which then needs no clip. */
export function paintOuterShadows(node: PaintedBox, recorder: Recorder, isCovered: boolean = false): void {
  const edge = borderEdge(node);
  for (const shadow of shadowsOf(node.style, false)) {
    const shape = spreadShape(edge, shadow, shadow.spread);
    if (isEmpty(shape.rect)) continue;
    const blur = shadow.blur / 2;
    const around = rectShape(inflateRect(union(shape.rect, edge.rect), BLUR_REACH * blur + 2));
    const brush = solid(usedColor(shadow.color, node.style));
    (isCovered ? recorder : recorder.clipped(ringShape(around, edge))).draw({ kind: 'fill', shape, brush, blur });
  }
}

/** Cast by everything outside the padding edge, and seen only inside it. */
export function paintInnerShadows(node: PaintedBox, recorder: Recorder): void {
  for (const shadow of shadowsOf(node.style, true)) {
    const edge = paddingEdge(node);
    const hole = spreadShape(edge, shadow, -shadow.spread);
    const blur = shadow.blur / 2;
    const brush = solid(usedColor(shadow.color, node.style));
    const around = rectShape(inflateRect(union(hole.rect, edge.rect), BLUR_REACH * blur + 2));
    if (isEmpty(hole.rect)) recorder.fill(edge, brush);
    else recorder.clipped(edge).draw({ kind: 'fill', shape: ringShape(around, hole), brush, blur });
  }
}
