import { isSvg, type Element } from '../../dom/nodes.ts';
import type { Host } from '../../host/host.ts';
import type { Styles } from '../../style/styles.ts';
import type { BoxNode } from '../box.ts';
import { createContainer } from './containers.ts';
import { replacedBox } from './replaced.ts';

/** CSS Display §2: the boxes that an element generates. */
export function buildBoxTree(element: Element, styles: Styles, host: Host): BoxNode[] {
  const style = styles.of(element);
  if (style.display === 'none') return [];
  const replaced = replacedBox(element, styles, host);
  if (replaced || isSvg(element)) return replaced ? [replaced] : [];
  const children = element.children.flatMap((child): BoxNode[] =>
    child.kind === 'text' ? [{ kind: 'text', style, element, text: child.data }] : buildBoxTree(child, styles, host),
  );
  return style.display === 'contents' ? children : [createContainer({ style, element }, children)];
}
