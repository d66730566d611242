import { childElements, isHtml, type Element } from '../../dom/nodes.ts';
import { withValues, type ComputedStyle } from '../../style/computed-style.ts';
import type { Styles } from '../../style/styles.ts';

/** What the viewport takes over from the root element and the body. */
interface Propagation {
  readonly overflow: Pick<ComputedStyle, 'overflowX' | 'overflowY'>;
  /** The principal writing mode. */
  readonly flow: Pick<ComputedStyle, 'writingMode' | 'direction'>;
  /** The styles of the boxes of those two elements, where they differ from the computed ones. */
  readonly usedStyles: ReadonlyMap<Element, ComputedStyle>;
}

/** Containment on either element keeps the body's values from the viewport. */
export function propagatingBody(styles: Styles): Element | undefined {
  const { root } = styles.document;
  const body = isHtml(root, 'html') ? childElements(root).find((child) => isHtml(child, 'body')) : undefined;
  if (!body || styles.of(root).contain.length > 0) return undefined;
  const { display, contain } = styles.of(body);
  return display === 'none' || display === 'contents' || contain.length > 0 ? undefined : body;
}

/** CSS Overflow §3.3 and CSS Writing Modes §8. */
export function propagateToViewport(styles: Styles): Propagation {
  const { root } = styles.document;
  const rootStyle = styles.of(root);
  const body = propagatingBody(styles);
  const usedStyles = new Map<Element, ComputedStyle>();

  const { writingMode, direction } = styles.of(body ?? root);
  if (writingMode !== rootStyle.writingMode || direction !== rootStyle.direction) {
    usedStyles.set(root, withValues(rootStyle, { writingMode, direction }));
  }

  const source = body && rootStyle.overflowX === 'visible' && rootStyle.overflowY === 'visible' ? body : root;
  const style = usedStyles.get(source) ?? styles.of(source);
  const { overflowX, overflowY } = style;
  if (overflowX !== 'visible' || overflowY !== 'visible') {
    usedStyles.set(source, withValues(style, { overflowX: 'visible', overflowY: 'visible' }));
  }
  return { overflow: { overflowX, overflowY }, flow: { writingMode, direction }, usedStyles };
}
