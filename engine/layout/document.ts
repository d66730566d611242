import { flowMode } from '../geometry/logical.ts';
import { rect, type Size } from '../geometry/rect.ts';
import type { Host } from '../host/host.ts';
import { anonymousStyle, INITIAL_STYLE, type ComputedStyle } from '../style/computed-style.ts';
import type { Styles } from '../style/styles.ts';
import { createBox } from './box.ts';
import { createLayoutContext } from './context.ts';
import type { LayoutContext } from './formatting-context.ts';
import type { BoxFragment } from './fragment.ts';
import { collectHoisted } from './placement.ts';
import { layoutAbsolute } from './positioned/absolute.ts';
import { createSpace } from './space.ts';
import { buildBoxTree } from './tree/build.ts';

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
  const { writingMode, direction, overflowX, overflowY } = styles.of(document.root);
  const style = anonymousStyle(INITIAL_STYLE, { display: 'flow-root', writingMode, direction, ...viewport });
  const box = createBox({ kind: 'block', style, children: buildBoxTree(document.root, styles, host) });

  const mode = flowMode(style);
  const context = createLayoutContext(host, viewport, document.mode);
  const inFlow = context.layout(box, createSpace(mode, undefined, undefined));
  const pending = [...inFlow.hoisted];
  const positioned = [];
  for (const each of pending) {
    positioned.push(layoutAbsolute(each, rect(0, 0, viewport.width, viewport.height), mode, context));
    collectHoisted(positioned.slice(-1), 0, 0, pending);
  }
  return { root: { ...inFlow, positioned, hoisted: [] }, overflow: { overflowX, overflowY }, context };
}
