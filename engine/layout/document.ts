import type { Element } from '../dom/nodes.ts';
import { flowMode } from '../geometry/logical.ts';
import { insetRect, NO_EDGES, ORIGIN, rectOfSize, type Edges, type Point, type Size } from '../geometry/rect.ts';
import type { Host } from '../host/host.ts';
import { anonymousStyle, INITIAL_STYLE, type ComputedStyle } from '../style/computed-style.ts';
import type { Styles } from '../style/styles.ts';
import { scrollOwnerOf, type Box } from './box.ts';
import { createLayoutContext } from './context.ts';
import type { LayoutContext } from './formatting-context.ts';
import type { BoxFragment } from './fragment.ts';
import { place } from './placement.ts';
import { layoutOutOfFlow } from './positioned/hoisting.ts';
import { scrollbarGutters, type Overflowing } from './scrollbars.ts';
import { createSpace } from './space.ts';
import { buildBoxTree, type KeptBoxes } from './tree/build.ts';
import { createBlockContainer } from './tree/containers.ts';
import { propagateToViewport } from './tree/viewport.ts';

/** The result of the layout stage. */
export interface Layout {
  /** The initial containing block. Its `positioned` list has the boxes that are fixed to the viewport, too. */
  readonly root: BoxFragment;
  /** The viewport's `overflow`, which it takes from the root element or the body (CSS Overflow §3.3). */
  readonly overflow: Pick<ComputedStyle, 'overflowX' | 'overflowY'>;
  readonly context: LayoutContext;
}

interface LayoutOptions {
  /** Scrollbars take room only where this is given. */
  readonly overflowing?: Overflowing | undefined;
  /** These boxes are used again, and the new ones added. Not with the other options, which change their layout. */
  readonly kept?: KeptBoxes | undefined;
  /** By scroll container; the root element stands for the viewport. */
  readonly scrollOffsets?: ReadonlyMap<Element, Point>;
}

export function layoutDocument(
  styles: Styles,
  viewport: Size,
  host: Host,
  { overflowing, kept, scrollOffsets }: LayoutOptions = {},
): Layout {
  const { document } = styles;
  const { overflow, flow, usedStyles } = propagateToViewport(styles);
  const { width, height } = viewport;
  const style = anonymousStyle(INITIAL_STYLE, { display: 'flow-root', ...flow, width, height });
  const box = createBlockContainer({ style }, buildBoxTree(document.root, styles, host, usedStyles, kept));

  const guttersOf = (each: Box): Edges => {
    if (!overflowing || each.kind === 'replaced' || each.kind === 'table') return NO_EDGES;
    if (each !== box) return scrollbarGutters(each.style, each.element && overflowing.get(each.element));
    // The viewport scrolls even where its overflow is `visible`.
    const [overflowX, overflowY] = [overflow.overflowX, overflow.overflowY].map((value) =>
      value === 'visible' ? 'auto' : value,
    );
    return scrollbarGutters(
      { overflowX: overflowX!, overflowY: overflowY!, direction: 'ltr' },
      overflowing.get(document.root),
    );
  };
  const scrollOf = (each: Box): Point => {
    const element = scrollOwnerOf(each, each === box, document);
    return (element && scrollOffsets?.get(element)) || ORIGIN;
  };
  const context = createLayoutContext({ host, viewport, documentMode: document.mode, guttersOf, scrollOf });
  return { root: layoutInitialBlock(box, context), overflow, context };
}

/** Lays out a box of a definite size that contains every positioned box in it. */
export function layoutInitialBlock(box: Box, context: LayoutContext): BoxFragment {
  const inFlow = context.layout(box, createSpace(flowMode(box.style), undefined, undefined));
  const area = insetRect(rectOfSize(inFlow), inFlow.gutters);
  const { positioned } = layoutOutOfFlow(box, [place(inFlow, 0, 0)], () => area, context);
  return { ...inFlow, positioned: [...inFlow.positioned, ...positioned], hoisted: [] };
}
