import { isHtml } from '../dom/nodes.ts';
import { isInFlow, isInlineLevel, type Box } from './box.ts';
import type { LayoutContext } from './formatting-context.ts';

/** Quirks §3.6 and §3.7: the root element fills the viewport and the body fills the root, if their size is `auto`. */
export function fillsViewport(box: Box, context: LayoutContext): boolean {
  const { element } = box;
  if (context.documentMode !== 'quirks' || !element || box.pseudo) return false;
  const isRootOrBody = isHtml(element, element.parent ? 'body' : 'html') && !element.parent?.parent;
  return isRootOrBody && isInFlow(box) && !isInlineLevel(box);
}

/** Quirks §3.5: a percentage block size looks past a block container whose own is `auto`. */
export function passesPercentages(box: Box, context: LayoutContext): boolean {
  const { display, position } = box.style;
  return (
    context.documentMode === 'quirks' && display !== 'table-cell' && position !== 'absolute' && position !== 'fixed'
  );
}
