import type { Target } from '../animation/targets.ts';
import type { Element } from '../dom/nodes.ts';
import { flowMode, OPPOSITE } from '../geometry/logical.ts';
import { EMPTY_RECT, ORIGIN, outsetRect, rect, SIDES, type Rect, type Side } from '../geometry/rect.ts';
import { isAnchored } from '../layout/anchors/anchored.ts';
import { referenceBoxOf } from '../scene/box-transform.ts';
import { contentBoxOf, scrollportOf, type Scene, type SceneBox } from '../scene/scene.ts';
import { ANCHORED_LENGTHS } from '../style/anchors/position-values.ts';
import { anonymousStyle, type ComputedStyle } from '../style/computed-style.ts';
import { describeFont, lineHeightOf } from '../style/font.ts';
import type { Styles } from '../style/styles.ts';
import { ALIASES, findLonghand, findShorthand, type Longhand } from '../style/table.ts';
import { isCustomPropertyName } from '../style/variables/substitution.ts';
import { serializeColor } from '../syntax/color.ts';
import { resolveLength, serializeLength } from '../syntax/length.ts';
import { resolvePosition, type Position } from '../syntax/position.ts';
import { asciiLowerCase, serializeTokens } from '../syntax/tokens.ts';
import { listToMatrix, needsReferenceBox } from '../transform/functions.ts';
import { serializeMatrix } from '../transform/serialize.ts';
import { boxesOf, boxOfTarget } from './boxes.ts';
import { resolvedTrackList } from './grid-tracks.ts';
import { resolvedShorthand } from './shorthand-values.ts';
import { svgReferenceBoxOf } from './svg.ts';
import { undrawnValue } from './undrawn-values.ts';

/** Most values need no layout, so the scene is asked for only where one does. */
export interface Stages {
  readonly styles: Styles;
  readonly scene: Scene;
}

const NEEDS_BOX =
  /^(?:width|height|top|right|bottom|left|perspective-origin|grid-template-(?:rows|columns)|(?:margin|padding)-.*)$/;

/** CSSOM §9, what `getComputedStyle()` gives: the computed value, or for some properties the used one. */
export function resolvedValue(target: Target, property: string, stages: Stages): string {
  const { element, pseudo } = target;
  const own = stages.styles.of(element);
  const style = pseudo ? (stages.styles.ofPseudo(element, pseudo) ?? anonymousStyle(own, {})) : own;
  const name = isCustomPropertyName(property) ? property : asciiLowerCase(property);
  const logical = findLonghand(name);
  const longhand = logical?.physical?.(flowMode(style)) ?? logical;
  if (longhand) {
    const isAnchoredLength = ANCHORED_LENGTHS.some((key) => key === longhand.key) && isAnchored(style);
    const placed = (isAnchoredLength && boxOfTarget(target, stages.scene)?.fragment.anchoring?.style) || style;
    return usedValue(longhand, target, style, stages) ?? computedValue(longhand.name, placed);
  }
  if (isCustomPropertyName(name)) return computedValue(name, style);
  if (!findShorthand(name)) return pseudo ? '' : undrawnValue(element, name, stages.styles);
  return resolvedShorthand(ALIASES.get(name) ?? name, (part) => resolvedValue(target, part, stages));
}

/** Of a longhand or a custom property. */
export function computedValue(name: string, style: ComputedStyle): string {
  const longhand = findLonghand(name);
  if (!longhand) return serializeTokens(style.customProperties.get(name) ?? []);
  const value = style.values[longhand.index];
  const text = longhand.type.serialize(value);
  const holdsColors = value === 'currentcolor' || /(?:-rule-color|-shadow|filter)$/.test(longhand.name);
  return holdsColors ? text.replaceAll('currentcolor', serializeColor(style.color)) : text;
}

/** §6. Nothing for an element that is not laid out. */
export function referenceBoxOfElement(element: Element, scene: Scene): Rect | undefined {
  const [node] = boxesOf(element, scene);
  return node ? referenceBoxOf(node.fragment, scene.styles.of(element)) : svgReferenceBoxOf(element, scene);
}

function usedValue({ key, name }: Longhand, target: Target, style: ComputedStyle, stages: Stages): string | undefined {
  const referenceBox = (): Rect | undefined => {
    if (!target.pseudo) return referenceBoxOfElement(target.element, stages.scene);
    const node = boxOfTarget(target, stages.scene);
    return node && referenceBoxOf(node.fragment, style);
  };
  // §4.2
  if (key === 'transform') {
    const box = needsReferenceBox(style.transform) ? referenceBox() : undefined;
    return style.transform.length > 0 ? serializeMatrix(listToMatrix(style.transform, box ?? EMPTY_RECT)) : 'none';
  }
  // §5
  if (key === 'transformOrigin') {
    const box = referenceBox();
    return box && serializePosition(style.transformOrigin, box, style.transformOrigin.z);
  }
  // CSS Content §2
  if (key === 'content' && style.content === 'normal' && (target.pseudo === 'before' || target.pseudo === 'after')) {
    return 'none';
  }
  if (key === 'lineHeight' && style.lineHeight !== 'normal') {
    return serializeLength(lineHeightOf(style, stages.scene.host.font(describeFont(style)).metrics));
  }
  const node = NEEDS_BOX.test(name) ? boxOfTarget(target, stages.scene) : undefined;
  if (!node) return undefined;
  if (key === 'gridTemplateColumns') return resolvedTrackList(node.fragment, 'inline');
  if (key === 'gridTemplateRows') return resolvedTrackList(node.fragment, 'block');
  if (key === 'perspectiveOrigin') return serializePosition(style.perspectiveOrigin, node.rect, 0);
  const length = usedLengthOf(name, node);
  return length === undefined ? undefined : serializeLength(length);
}

function serializePosition(position: Position, { width, height }: Rect, z: number): string {
  const { x, y } = resolvePosition(position, rect(0, 0, width, height));
  return (z ? [x, y, z] : [x, y]).map(serializeLength).join(' ');
}

function usedLengthOf(name: string, node: SceneBox): number | undefined {
  const { fragment, style } = node;
  const inset = SIDES.find((side) => side === name);
  if (inset) return usedInset(node, inset);
  if (fragment.box.kind === 'inline') return undefined;
  if (name === 'width' || name === 'height') {
    return (style.boxSizing === 'border-box' ? node.rect : contentBoxOf(node))[name];
  }
  for (const side of SIDES) {
    if (name === `padding-${side}`) return fragment.padding[side];
    if (name === `margin-${side}`) return usedMargin(node, side);
  }
  return undefined;
}

/** An auto margin of a block in flow is the room that is left on that side. */
function usedMargin({ fragment, style, parent, layoutCorner }: SceneBox, side: Side): number {
  const isAuto = (side === 'left' && style.marginLeft === 'auto') || (side === 'right' && style.marginRight === 'auto');
  if (!isAuto || parent?.fragment.box.kind !== 'block' || style.position !== 'static' || style.float !== 'none') {
    return fragment.margin[side];
  }
  const room = contentBoxOf(parent);
  const left = layoutCorner.x + parent.scroll.x - room.x;
  return side === 'left' ? left : room.width - left - fragment.width;
}

/** Nothing where the computed value stands: for a box that the insets do not place. */
function usedInset({ fragment, containingBlock: block, layoutCorner }: SceneBox, side: Side): number | undefined {
  const { style } = fragment.anchoring ?? fragment.box;
  if (!block || style.position === 'static' || style.position === 'sticky') return undefined;
  // No inset is `auto` under `position-area`, so only the size of that area counts.
  const area = style.position === 'relative' ? contentBoxOf(block) : (fragment.anchoring?.area ?? scrollportOf(block));
  const isAcross = side === 'left' || side === 'right';
  const [given, opposite] = [style[side], style[OPPOSITE[side]]];
  const basis = isAcross ? area.width : area.height;
  if (given !== 'auto') return resolveLength(given, basis);
  if (style.position === 'relative') return opposite === 'auto' ? 0 : -resolveLength(opposite, basis);
  const scroll = style.position === 'fixed' && !block.parent ? ORIGIN : block.scroll;
  const placed = rect(
    layoutCorner.x + scroll.x - area.x,
    layoutCorner.y + scroll.y - area.y,
    fragment.width,
    fragment.height,
  );
  const { x, y, width, height } = outsetRect(placed, fragment.margin);
  return { top: y, left: x, right: area.width - x - width, bottom: area.height - y - height }[side];
}
