import { isHtml } from '../../dom/nodes.ts';
import { blockSizeOf, blockSum, flowMode, toLogicalEdges } from '../../geometry/logical.ts';
import { anonymousStyle, withValues, type ComputedStyle } from '../../style/computed-style.ts';
import { LONGHANDS } from '../../style/table.ts';
import { selfOffset } from '../alignment/align.ts';
import { createBox, isInFlow, isScrollContainer, type Box, type BoxNode } from '../box.ts';
import { toLayoutUnit } from '../edges.ts';
import {
  moveBaseline,
  type FormattingContext,
  type Frame,
  type LayoutContext,
  type LogicalChild,
} from '../formatting-context.ts';
import { outerInlineSize, type BoxFragment } from '../fragment.ts';
import { contributions, usedBlockSize } from '../sizing.ts';
import { createSpace } from '../space.ts';
import { createContainer } from '../tree/containers.ts';
import type { ControlSource } from './parts.ts';

/** The properties that a fieldset hands to its content box. */
const CONTENT_PROPERTIES = LONGHANDS.filter(({ name }) =>
  /^(?:(?:align|justify)-(?:content|items)|column-|row-gap|flex-(?:direction|wrap)|grid-(?:auto|template)|text-overflow|overflow-[xy])/.test(
    name,
  ),
);

function contentStyle(style: ComputedStyle): ComputedStyle {
  const display = (['grid', 'flex'] as const).find((name) => style.display.includes(name)) ?? 'flow-root';
  const handed = Object.fromEntries(CONTENT_PROPERTIES.map(({ key }) => [key, style[key]]));
  return anonymousStyle(style, { ...handed, display });
}

/** HTML §15.3.12: the rendered legend, if there is one, and an anonymous box with all the rest. */
export function fieldset(source: ControlSource): Box {
  const { element, style } = source;
  const nodes = source.children();
  const isLegend = (node: BoxNode): node is Box =>
    node.kind !== 'text' && isHtml(node.element, 'legend') && !node.pseudo && isInFlow(node);
  const legend = nodes.find(isLegend);
  const content = createContainer(
    { style: contentStyle(style) },
    nodes.filter((node) => node !== legend),
  );
  const children = legend ? [blockified(legend), content] : [content];
  // The content scrolls in its stead, but as an item it is the fieldset that has no automatic minimum.
  const minimum = (size: typeof style.minWidth) => (size === 'auto' && isScrollContainer(content) ? 0 : size);
  const [minWidth, minHeight] = [minimum(style.minWidth), minimum(style.minHeight)];
  return createBox({
    kind: 'fieldset',
    element,
    style: withValues(style, { overflowX: 'visible', overflowY: 'visible', minWidth, minHeight }),
    children,
  });
}

function blockified(legend: Box): Box {
  if (legend.kind !== 'inline' && !legend.style.display.startsWith('table-')) return legend;
  return createContainer(
    { element: legend.element, style: withValues(legend.style, { display: 'block' }) },
    legend.children,
  );
}

/** The legend is centred on the block-start border. Where it is the taller of the two, it pushes the content down. */
function layoutLegend(legend: Box, frame: Frame, context: LayoutContext): { child: LogicalChild; overhang: number } {
  const { mode, border, inset, inlineSize } = frame;
  const fragment = context.layout(legend, createSpace(mode, inlineSize, frame.definiteBlockSize));
  const margin = toLogicalEdges(fragment.margin, mode);
  const blockSize = blockSizeOf(fragment, mode);
  const isTaller = blockSize + blockSum(margin) > border.blockStart && blockSize >= border.blockStart;
  const top = isTaller ? 0 : Math.max(0, toLayoutUnit((border.blockStart - blockSize) / 2));

  const free = Math.max(0, inlineSize - outerInlineSize(fragment, mode));
  const { style } = legend;
  const inlineOffset = margin.inlineStart + selfOffset(style, style.justifySelf, { mode, axis: 'inline' }, free);
  return {
    child: { fragment, inlineOffset, blockOffset: top - inset.blockStart },
    overhang: Math.max(0, top + blockSize + margin.blockEnd - border.blockStart),
  };
}

export const fieldsetContext: FormattingContext = {
  contentSizes(box, blockSize, context) {
    const space = createSpace(flowMode(box.style), undefined, blockSize);
    // Under size containment it is measured with no children.
    const [first = { min: 0, max: 0 }, second = first] = box.children.map((child) =>
      contributions(child as Box, space, context),
    );
    return { min: Math.max(first!.min, second!.min), max: Math.max(first!.max, second!.max) };
  },
  layout({ children }, frame, _space, context) {
    const { mode, inlineSize } = frame;
    const legend = children.length > 1 ? layoutLegend(children[0] as Box, frame, context) : undefined;
    const blockOffset = legend?.overhang ?? 0;
    const layoutContent = (size: number | undefined): BoxFragment => {
      const fixedBlock = size === undefined ? undefined : Math.max(0, size - blockOffset);
      const isFixedBlockIndefinite = frame.definiteBlockSize === undefined;
      const space = createSpace(mode, inlineSize, undefined, {
        fixedInline: inlineSize,
        fixedBlock,
        isFixedBlockIndefinite,
      });
      return context.layout(children.at(-1) as Box, space);
    };
    let fragment = layoutContent(frame.blockSize);
    const blockSize = blockOffset + fragment.autoBlockSize;
    if (frame.blockSize === undefined && blockSize > frame.maxBlockSize) {
      fragment = layoutContent(usedBlockSize(frame, blockSize));
    }

    const content = { fragment, inlineOffset: 0, blockOffset };
    return {
      children: legend ? [legend.child, content] : [content],
      blockSize,
      firstBaseline: moveBaseline(fragment.firstBaseline, blockOffset),
      lastBaseline: moveBaseline(fragment.lastBaseline, blockOffset),
    };
  },
};
