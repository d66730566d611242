import { flowMode, inlineSum, toLogicalEdges } from '../geometry/logical.ts';
import { blockContext } from './block/block.ts';
import { isSameFlow } from './block/flow.ts';
import { createBox, type Box, type BoxKind } from './box.ts';
import { columnsContext } from './columns/columns.ts';
import { containedSize, isContained } from './containment.ts';
import { fieldsetContext } from './controls/fieldset.ts';
import { controlContext } from './controls/layout.ts';
import { Descent } from './descent.ts';
import { flexContext } from './flex/flex.ts';
import type { FormattingContext, IntrinsicSizes, LayoutContext } from './formatting-context.ts';
import { gridContext } from './grid/grid.ts';
import { inlineContext } from './inline/inline.ts';
import { rubyContext } from './inline/ruby-column.ts';
import { layoutBox } from './layout-box.ts';
import { replacedContext } from './replaced/replaced.ts';
import { isSameSpace } from './space.ts';
import { tableContext } from './table/table.ts';

const FORMATTING_CONTEXTS: Partial<Record<BoxKind, FormattingContext>> = {
  block: blockContext,
  lines: inlineContext,
  ruby: rubyContext,
  columns: columnsContext,
  flex: flexContext,
  grid: gridContext,
  table: tableContext,
  control: controlContext,
  fieldset: fieldsetContext,
  replaced: replacedContext,
};

function formattingContextOf(box: Box): FormattingContext {
  return box.kind === 'math' ? box.math : (FORMATTING_CONTEXTS[box.kind] ?? blockContext);
}

function measure(box: Box, blockSize: number | undefined, context: LayoutContext): IntrinsicSizes {
  if (box.kind === 'replaced' || !isContained(box, 'inline-size')) {
    return formattingContextOf(box).contentSizes(box, blockSize, context);
  }
  const size = containedSize(box, flowMode(box.style).isHorizontal);
  // A formula's algorithm cannot do without its children.
  if (size > 0 || box.kind === 'math') return { min: size, max: size };
  // Tracks and columns take room even with nothing in them.
  return formattingContextOf(box).contentSizes(createBox({ ...box, children: [] }), blockSize, context);
}

/** A box may live through many edits, each of which gives it another space. */
const MOST_LAYOUTS = 64;

/** Sends each box to its formatting context and remembers the answers, or nested flex boxes would take exponential time. */
export function createLayoutContext(inputs: Omit<LayoutContext, 'layout' | 'contentSizes'>): LayoutContext {
  const { host, viewport, documentMode, guttersOf, scrollOf } = inputs;
  const descent = new Descent();
  const context: LayoutContext = {
    host,
    viewport,
    documentMode,
    guttersOf,
    scrollOf,
    layout(box, space) {
      if (!descent.isUnderWay) return descent.start(() => context.layout(box, space));
      host.checkDeadline();
      const { cache } = box;
      let count = 0;
      for (let entry = cache.layouts; entry; entry = entry.earlier) {
        if (++count === MOST_LAYOUTS) entry.earlier = undefined;
        if (isSameSpace(entry.space, space) && isSameFlow(entry.space.flow, space.flow, entry.fragment.flow)) {
          return entry.fragment;
        }
      }
      descent.enter(space.flow ? undefined : () => context.layout(box, space));
      const fragment = layoutBox(box, space, formattingContextOf(box), context);
      descent.leave();
      // A block that is part of its parent's formatting context keeps only its last layout.
      cache.layouts = { space, fragment, earlier: space.flow ? undefined : cache.layouts };
      return fragment;
    },
    contentSizes(box, blockSize) {
      if (!descent.isUnderWay) return descent.start(() => context.contentSizes(box, blockSize));
      const { cache } = box;
      const known = blockSize === undefined ? cache.sizes : cache.definiteSizes?.get(blockSize);
      if (known) return known;
      host.checkDeadline();
      descent.enter(() => context.contentSizes(box, blockSize));
      const inner = measure(box, blockSize, context);
      descent.leave();
      const gutters = inlineSum(toLogicalEdges(guttersOf(box), flowMode(box.style)));
      const sizes = gutters === 0 ? inner : { min: inner.min + gutters, max: inner.max + gutters };
      if (blockSize === undefined) cache.sizes = sizes;
      else if (cache.definiteSizes && cache.definiteSizes.size < MOST_LAYOUTS) {
        cache.definiteSizes.set(blockSize, sizes);
      } else cache.definiteSizes = new Map([[blockSize, sizes]]);
      return sizes;
    },
  };
  return context;
}
