import type { Element } from '../dom/nodes.ts';
import { EMPTY_RECT, rect, SIDES, type Rect } from '../geometry/rect.ts';
import { referenceBoxOf } from '../scene/box-transform.ts';
import { contentBoxOf, type Scene, type SceneBox } from '../scene/scene.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { findLonghand, findShorthand, type Longhand } from '../style/table.ts';
import { shortestSides } from '../style/values/shorthands.ts';
import { serializeColor } from '../syntax/color.ts';
import { serializeLength } from '../syntax/length.ts';
import { resolvePosition, type Position } from '../syntax/position.ts';
import { asciiLowerCase, serializeTokens } from '../syntax/tokens.ts';
import { listToMatrix } from '../transform/functions.ts';
import { serializeMatrix } from '../transform/serialize.ts';
import { boxesOf } from './boxes.ts';
import { svgReferenceBoxOf } from './svg.ts';

/** CSSOM §9, what `getComputedStyle()` gives: the computed value, or for some properties the used one. */
export function resolvedValue(element: Element, property: string, scene: Scene): string {
  const style = scene.styles.of(element);
  if (property.startsWith('--')) return serializeTokens(style.customProperties.get(property) ?? []);
  const name = asciiLowerCase(property);
  const longhand = findLonghand(name);
  if (longhand) return usedValue(longhand, element, style, scene) ?? computedValue(longhand, style);
  const parts = findShorthand(name)?.longhands.map((part) => resolvedValue(element, part, scene)) ?? [];
  return shortestForm(parts).join(' ');
}

function computedValue({ type, index, name }: Longhand, style: ComputedStyle): string {
  const value = style.values[index];
  const text = type.serialize(value);
  const holdsColors = value === 'currentcolor' || name.endsWith('-rule-color');
  return holdsColors ? text.replaceAll('currentcolor', serializeColor(style.color)) : text;
}

/** §6. Nothing for an element that is not laid out. */
export function referenceBoxOfElement(element: Element, scene: Scene): Rect | undefined {
  const [node] = boxesOf(element, scene);
  return node ? referenceBoxOf(node.fragment, scene.styles.of(element)) : svgReferenceBoxOf(element, scene);
}

function usedValue({ key, name }: Longhand, element: Element, style: ComputedStyle, scene: Scene): string | undefined {
  const referenceBox = key.startsWith('transform') ? referenceBoxOfElement(element, scene) : undefined;
  // §4.2
  if (key === 'transform') {
    return style.transform.length > 0
      ? serializeMatrix(listToMatrix(style.transform, referenceBox ?? EMPTY_RECT))
      : 'none';
  }
  // §5
  if (key === 'transformOrigin') {
    return referenceBox && serializePosition(style.transformOrigin, referenceBox, style.transformOrigin.z);
  }
  const [node] = boxesOf(element, scene);
  if (!node) return undefined;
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
function usedMargin({ fragment, style, parent, layoutCorner }: SceneBox, side: (typeof SIDES)[number]): number {
  const isAuto = (side === 'left' && style.marginLeft === 'auto') || (side === 'right' && style.marginRight === 'auto');
  if (!isAuto || parent?.fragment.box.kind !== 'block' || style.position !== 'static' || style.float !== 'none') {
    return fragment.margin[side];
  }
  const room = contentBoxOf(parent);
  const left = layoutCorner.x + parent.scroll.x - room.x;
  return side === 'left' ? left : room.width - left - fragment.width;
}

/** Leaves out the values of a shorthand that repeat: `1px 2px 1px 2px` is `1px 2px`. */
function shortestForm(parts: string[]): string[] {
  if (parts.length === 12) return parts.every((part, i) => part === parts[i % 3]) ? parts.slice(0, 3) : [];
  if (parts.length === 4) return shortestSides(parts);
  return parts.length === 2 && parts[0] === parts[1] ? parts.slice(0, 1) : parts;
}
