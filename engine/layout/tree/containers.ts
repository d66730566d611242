import { flowMode } from '../../geometry/logical.ts';
import { trimmed } from '../../host/cache.ts';
import { anonymousStyle, withValues, type ComputedStyle, type Display } from '../../style/computed-style.ts';
import {
  createBox,
  isCollapsibleSpace,
  isInFlow,
  isInlineLevel,
  isPositionedOutOfFlow,
  isWhiteSpace,
  type BlockBox,
  type Box,
  type BoxNode,
  type InlineLevelBox,
  type ItemsBox,
  type LinesBox,
} from '../box.ts';
import { isLegacyClamp } from '../inline/line-clamp.ts';
import { createTablePart, wrapTableParts } from '../table/fix-up.ts';
import { wrapRuns } from './runs.ts';
import { isSpanner, liftSpanners } from './spanners.ts';

/** Whom a box is made for. */
export type BoxOwner = Pick<BlockBox, 'style' | 'element' | 'pseudo' | 'marker'>;

function boxFor(
  { style, element, pseudo, marker }: BoxOwner,
  kind: (BlockBox | LinesBox | ItemsBox | InlineLevelBox)['kind'],
  children: readonly BoxNode[],
): Box {
  return createBox({ kind, style, element, pseudo, marker, children: trimmed(children) });
}

const ITEM_CONTAINERS: Partial<Record<Display, 'flex' | 'grid'>> = {
  flex: 'flex',
  'inline-flex': 'flex',
  '-webkit-box': 'flex',
  '-webkit-inline-box': 'flex',
  grid: 'grid',
  'inline-grid': 'grid',
};

function anonymousBlockStyle(parent: ComputedStyle): ComputedStyle {
  // These two are not inherited, but are meant for the parent's lines.
  const textOverflow = parent.overflowX === 'visible' || ITEM_CONTAINERS[parent.display] ? 'clip' : parent.textOverflow;
  return parent.remember(anonymousBlockStyle, () =>
    anonymousStyle(parent, { display: 'block', unicodeBidi: parent.unicodeBidi, textOverflow }),
  );
}

export function isInFlowBlock(node: BoxNode): boolean {
  return node.kind !== 'text' && node.kind !== 'line-break' && !isInlineLevel(node) && isInFlow(node);
}

/** The box for an element, with the anonymous boxes that its children need. */
export function createContainer(owner: BoxOwner, nodes: readonly BoxNode[]): Box {
  const { style } = owner;
  const tablePart = createTablePart(owner, nodes, createContainer);
  if (tablePart) return tablePart;
  const children = wrapTableParts(nodes, style, createContainer);
  const kind = ITEM_CONTAINERS[style.display];
  if (kind && !isLegacyClamp(style)) return boxFor(owner, kind, wrapItems(children, style));
  if (style.display === 'inline' || style.display === 'inline list-item') return boxFor(owner, 'inline', children);
  const hasColumns = style.columnCount !== 'auto' || style.columnWidth !== 'auto' || style.columnHeight !== 'auto';
  return hasColumns ? createColumns(owner, children) : createBlockContainer(owner, children);
}

/** CSS Multi-column §6: spanners divide the content into runs, each of which is set in columns of its own. */
function createColumns(owner: BoxOwner, children: readonly BoxNode[]): Box {
  const lifted = children.flatMap((node) => liftSpanners(node, flowMode(owner.style)));
  const boxes = wrapRuns(lifted, isSpanner, (run) =>
    run.every(isCollapsibleSpace) ? [] : [createBlockContainer({ style: anonymousBlockStyle(owner.style) }, run)],
  );
  return boxFor(owner, 'columns', boxes);
}

/** CSS 2 §9.2.1: a block container holds only block-level boxes, or only inline-level ones. */
export function createBlockContainer(owner: BoxOwner, children: readonly BoxNode[]): Box {
  if (!children.some(isInFlowBlock) && children.some(needsLine)) return boxFor(owner, 'lines', children);
  return boxFor(owner, 'block', wrapInLines(children, owner.style, isInFlowBlock, needsLine));
}

/** An absolute box that would have been inline takes its static position from a line, too. */
function needsLine(node: BoxNode): boolean {
  if (node.kind === 'text') return !isCollapsibleSpace(node);
  return isInFlow(node) || (isPositionedOutOfFlow(node) && node.style.wasInlineLevel);
}

/** CSS Flexbox §4: each run of text is one item, unless it is all white space. */
function wrapItems(children: readonly BoxNode[], parent: ComputedStyle): BoxNode[] {
  const isItem = (node: BoxNode): boolean => node.kind !== 'line-break' && !isInlineLevel(node);
  return wrapInLines(children, parent, isItem, (node) => !isWhiteSpace(node));
}

/** Puts the runs between boxes that stand alone into anonymous blocks. A run with no content leaves only its boxes. */
function wrapInLines(
  children: readonly BoxNode[],
  parent: ComputedStyle,
  standsAlone: (node: BoxNode) => boolean,
  isContent: (node: BoxNode) => boolean,
): BoxNode[] {
  let hasInFlow = false;
  return wrapRuns(children, standsAlone, (run, before) => {
    if (!run.some(isContent)) return run.filter((node) => node.kind !== 'text');
    hasInFlow ||= before.some(isInFlow);
    const isContinuation = hasInFlow && !ITEM_CONTAINERS[parent.display];
    return [createBox({ kind: 'lines', style: anonymousBlockStyle(parent), children: run, isContinuation })];
  });
}

/** `::column` can only make columns snap. Each is a slice of an anonymous block, which takes those values. */
export function withColumnStyle(box: Box, column: ComputedStyle | undefined): Box {
  if (!column) return box;
  const { scrollSnapAlign, scrollMarginTop, scrollMarginRight, scrollMarginBottom, scrollMarginLeft } = column;
  const snapping = { scrollSnapAlign, scrollMarginTop, scrollMarginRight, scrollMarginBottom, scrollMarginLeft };
  const given = box.children as Box[];
  // As in browsers, there is an empty column before a spanner that comes first.
  const leading = given[0]?.element ? [createBlockContainer({ style: anonymousBlockStyle(box.style) }, [])] : [];
  const children = [...leading, ...given].map((child) =>
    child.element ? child : createBox({ ...child, style: withValues(child.style, snapping) }),
  );
  return createBox({ ...box, children });
}
