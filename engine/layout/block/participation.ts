import { flowMode, type FlowMode } from '../../geometry/logical.ts';
import { isSizeContainer } from '../../style/cascade/containers.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { SIDE_KEYS } from '../../style/sides.ts';
import type { LengthPercentage } from '../../syntax/length.ts';
import {
  controlOf,
  isBlockContainer,
  isCollapsibleSpace,
  isInFlow,
  isRootBox,
  isScrollContainer,
  type Box,
  type BoxNode,
} from '../box.ts';
import { isContained } from '../containment.ts';

/** Whether an in-flow block-level box keeps its margins and floats to itself (CSS Display §2.2). */
export function isFormattingRoot(box: Box, parentMode: FlowMode): boolean {
  const { style } = box;
  return (
    !isBlockContainer(box) ||
    (style.display !== 'block' && style.display !== 'list-item') ||
    isScrollContainer(box) ||
    style.writingMode !== parentMode.writingMode ||
    style.alignContent.keyword !== 'normal' ||
    isSizeContainer(style) ||
    isContained(box, 'layout') ||
    isContained(box, 'paint') ||
    controlOf(box) !== undefined ||
    isRootBox(box)
  );
}

/** Whether an `auto` inline size fills the containing block. That of a replaced box, a table or a control does not. */
export function fillsInlineSize(box: Box): boolean {
  return box.kind !== 'replaced' && box.kind !== 'table' && !controlOf(box);
}

function isZero(value: LengthPercentage | 'auto'): boolean {
  return value === 0 || value === 'auto' || (typeof value === 'object' && 'px' in value && !value.px && !value.percent);
}

function hasEdge(style: ComputedStyle, side: 'inlineStart' | 'inlineEnd'): boolean {
  const { margin, padding, borderWidth } = SIDE_KEYS[flowMode(style)[side]];
  return !isZero(style[margin]) || !isZero(style[padding]) || style[borderWidth] > 0;
}

/** CSS 2 §9.4.2: a line box that holds no such thing is treated as not existing. */
export function makesLineBox(node: BoxNode): boolean {
  if (node.kind === 'text') return !isCollapsibleSpace(node);
  if (node.kind !== 'inline') return isInFlow(node);
  return (
    node.children.some(makesLineBox) ||
    (node.split?.isFirst !== false && hasEdge(node.style, 'inlineStart')) ||
    (node.split?.isLast !== false && hasEdge(node.style, 'inlineEnd'))
  );
}
