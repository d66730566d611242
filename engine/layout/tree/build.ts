import { isSvg, type Element } from '../../dom/nodes.ts';
import type { Host } from '../../host/host.ts';
import { enforceLimit } from '../../host/limits.ts';
import { anonymousStyle, type ComputedStyle } from '../../style/computed-style.ts';
import type { Styles } from '../../style/styles.ts';
import { createBox, type Box, type BoxNode } from '../box.ts';
import { controlBuilderOf, hasOrdinaryChildren } from '../controls/build.ts';
import { createContainer, isInFlowBlock } from './containers.ts';
import { replacedBox } from './replaced.ts';
import { splitAroundBlocks } from './split-inline.ts';
import { isWhiteSpace } from './white-space.ts';

/** CSS Display §2: the boxes that an element generates. `usedStyles` stand in for some elements' computed styles. */
export function buildBoxTree(
  element: Element,
  styles: Styles,
  host: Host,
  usedStyles?: ReadonlyMap<Element, ComputedStyle>,
): BoxNode[] {
  const nodes: BoxNode[] = [];
  new TreeBuilder(styles, host, usedStyles).addElement(element, nodes);
  return nodes;
}

/** Walks the document once, in tree order. */
class TreeBuilder {
  private readonly styles: Styles;
  private readonly host: Host;
  private readonly usedStyles: ReadonlyMap<Element, ComputedStyle> | undefined;
  private nodeCount = 0;

  constructor(styles: Styles, host: Host, usedStyles: ReadonlyMap<Element, ComputedStyle> | undefined) {
    this.styles = styles;
    this.host = host;
    this.usedStyles = usedStyles;
  }

  addElement(element: Element, siblings: BoxNode[]): void {
    const { styles, host } = this;
    const style = this.usedStyles?.get(element) ?? styles.of(element);
    if (style.display === 'none') return;
    host.checkDeadline();
    const replaced = replacedBox(element, style, styles, host);
    if (replaced) {
      // CSS Display, appendix B: a replaced element has no contents to stand in for it.
      if (style.display !== 'contents') siblings.push(replaced);
      return;
    }
    if (isSvg(element)) return;
    const buildControl = controlBuilderOf(element);
    if (buildControl && style.display !== 'contents') {
      addBox(buildControl({ element, style, styles, host, children: () => this.childrenOf(element, style) }), siblings);
      return;
    }
    if (buildControl && !hasOrdinaryChildren(element)) return;

    const children =
      style.contentVisibility === 'hidden' && style.display !== 'inline' ? [] : this.childrenOf(element, style);
    if (style.display === 'contents') for (const child of children) siblings.push(withoutParentBox(child, style));
    else addBox(createContainer({ style, element }, children), siblings);
  }

  private childrenOf(element: Element, style: ComputedStyle): BoxNode[] {
    const children: BoxNode[] = [];
    for (const child of element.children) {
      if (child.kind === 'element') this.addElement(child, children);
      else if (child.data !== '') children.push({ kind: 'text', style, element, text: child.data });
    }
    // Nodes that pass through `display: contents` are counted where they end up.
    if (style.display !== 'contents')
      enforceLimit(this.host.settings.limits, 'nodes', (this.nodeCount += children.length));
    return children;
  }
}

function addBox(box: Box, siblings: BoxNode[]): void {
  if (box.kind !== 'inline' || !box.children.some(isInFlowBlock)) siblings.push(box);
  else for (const node of splitAroundBlocks(box)) siblings.push(node);
}

/** The text of a `display: contents` element keeps that element's font and line height in an anonymous inline box. */
function withoutParentBox(node: BoxNode, parent: ComputedStyle): BoxNode {
  if (node.kind !== 'text' || isWhiteSpace(node)) return node;
  const style = anonymousStyle(parent, { display: 'inline' });
  return createBox({ kind: 'inline', style, children: [{ ...node, style }] });
}
