import type { Document } from '../dom/nodes.ts';
import { flowMode, inlineSum, toLogicalEdges } from '../geometry/logical.ts';
import { NO_EDGES, type Edges, type Size } from '../geometry/rect.ts';
import type { Host } from '../host/host.ts';
import { blockContext } from './block/block.ts';
import type { Box, BoxKind } from './box.ts';
import { columnsContext } from './columns/columns.ts';
import { containedSize, isContained } from './containment.ts';
import { fieldsetContext } from './controls/fieldset.ts';
import { controlContext } from './controls/layout.ts';
import { Descent } from './descent.ts';
import { flexContext } from './flex/flex.ts';
import type { FormattingContext, IntrinsicSizes, LayoutContext } from './formatting-context.ts';
import type { BoxFragment } from './fragment.ts';
import { gridContext } from './grid/grid.ts';
import { inlineContext } from './inline/inline.ts';
import { layoutBox } from './layout-box.ts';
import { replacedContext } from './replaced/replaced.ts';
import { isSameSpace, type ConstraintSpace } from './space.ts';
import { tableContext } from './table/table.ts';

const FORMATTING_CONTEXTS: Partial<Record<BoxKind, FormattingContext>> = {
  block: blockContext,
  lines: inlineContext,
  columns: columnsContext,
  flex: flexContext,
  grid: gridContext,
  table: tableContext,
  control: controlContext,
  fieldset: fieldsetContext,
  replaced: replacedContext,
};

function formattingContextOf(box: Box): FormattingContext {
  return FORMATTING_CONTEXTS[box.kind] ?? blockContext;
}

function measure(box: Box, blockSize: number | undefined, context: LayoutContext): IntrinsicSizes {
  if (box.replaced || !isContained(box, 'inline-size')) {
    return formattingContextOf(box).contentSizes(box, blockSize, context);
  }
  // Tracks and columns take room even with nothing in them.
  const empty = formattingContextOf(box).contentSizes({ ...box, children: [] }, blockSize, context);
  const size = containedSize(box, flowMode(box.style).isHorizontal);
  return size > 0 ? { min: size, max: size } : empty;
}

interface Cache {
  readonly layouts: { space: ConstraintSpace; fragment: BoxFragment }[];
  readonly sizes: { blockSize: number | undefined; sizes: IntrinsicSizes }[];
}

/** Sends each box to its formatting context and remembers the answers, or nested flex boxes would take exponential time. */
export function createLayoutContext(
  host: Host,
  viewport: Size,
  documentMode: Document['mode'],
  guttersOf: (box: Box) => Edges = () => NO_EDGES,
): LayoutContext {
  const caches = new Map<Box, Cache>();
  const cacheOf = (box: Box): Cache => {
    let cache = caches.get(box);
    if (!cache) caches.set(box, (cache = { layouts: [], sizes: [] }));
    return cache;
  };

  const descent = new Descent();
  const context: LayoutContext = {
    host,
    viewport,
    documentMode,
    guttersOf,
    layout(box, space) {
      if (!descent.isUnderWay) return descent.start(() => context.layout(box, space));
      host.checkDeadline();
      // A block that is part of its parent's formatting context is laid out once for each layout of that parent.
      const layouts = space.flow ? undefined : cacheOf(box).layouts;
      if (layouts) for (const entry of layouts) if (isSameSpace(entry.space, space)) return entry.fragment;
      descent.enter(layouts && (() => context.layout(box, space)));
      const fragment = layoutBox(box, space, formattingContextOf(box), context);
      descent.leave();
      layouts?.push({ space, fragment });
      return fragment;
    },
    contentSizes(box, blockSize) {
      if (!descent.isUnderWay) return descent.start(() => context.contentSizes(box, blockSize));
      const cache = cacheOf(box);
      for (const entry of cache.sizes) if (entry.blockSize === blockSize) return entry.sizes;
      host.checkDeadline();
      descent.enter(() => context.contentSizes(box, blockSize));
      const inner = measure(box, blockSize, context);
      descent.leave();
      const gutters = inlineSum(toLogicalEdges(guttersOf(box), flowMode(box.style)));
      const sizes = gutters === 0 ? inner : { min: inner.min + gutters, max: inner.max + gutters };
      cache.sizes.push({ blockSize, sizes });
      return sizes;
    },
  };
  return context;
}
