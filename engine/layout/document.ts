import { flowMode } from '../geometry/logical.ts';
import { rect, type Size } from '../geometry/rect.ts';
import type { Host } from '../host/host.ts';
import { anonymousStyle, INITIAL_STYLE, type ComputedStyle } from '../style/computed-style.ts';
import type { Styles } from '../style/styles.ts';
import { createLayoutContext } from './context.ts';
import type { LayoutContext } from './formatting-context.ts';
import type { BoxFragment } from './fragment.ts';
import { place } from './placement.ts';
import { layoutOutOfFlow } from './positioned/hoisting.ts';
import { createSpace } from './space.ts';
import { buildBoxTree } from './tree/build.ts';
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

export function layoutDocument(styles: Styles, viewport: Size, host: Host): Layout {
  const { document } = styles;
  const { overflow, flow, usedStyles } = propagateToViewport(styles);
  const { width, height } = viewport;
  const style = anonymousStyle(INITIAL_STYLE, { display: 'flow-root', ...flow, width, height });
  const box = createBlockContainer({ style }, buildBoxTree(document.root, styles, host, usedStyles));

  const mode = flowMode(style);
  const context = createLayoutContext(host, viewport, document.mode);
  const inFlow = context.layout(box, createSpace(mode, undefined, undefined));
  const outOfFlow = layoutOutOfFlow([place(inFlow, 0, 0)], mode, () => rect(0, 0, width, height), context);
  return { root: { ...inFlow, ...outOfFlow }, overflow, context };
}
