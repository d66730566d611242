import type { Element } from '../../dom/nodes.ts';
import { withValues, type ComputedStyle } from '../../style/computed-style.ts';
import type { Styles } from '../../style/styles.ts';
import { createBox, isInFlow, isInlineLevel, type Box, type BoxNode, type TextBox } from '../box.ts';

/** CSS Pseudo §2.2.1: the first letter with the punctuation around it, after any white space. */
const FIRST_LETTER =
  /^([ \t\n\r\f\u00a0]*)([\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}]*[^\s\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}]\p{M}*[\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}]*)/u;

/** The properties that do not apply to a first letter keep their initial values. */
function restrict(style: ComputedStyle): ComputedStyle {
  return withValues(style, {
    display: style.float === 'none' ? 'inline' : 'block',
    position: 'static',
    width: 'auto',
    height: 'auto',
  });
}

function splitText(node: TextBox, element: Element, styles: Styles): BoxNode[] | undefined {
  const [whole, spaces, letter] = FIRST_LETTER.exec(node.text) ?? [];
  if (!whole) return undefined;
  const parent = (node.element === element && styles.ofPseudo(element, 'first-line')) || node.style;
  const style = restrict(styles.ofPseudo(element, 'first-letter', parent)!);
  const kind = style.display === 'inline' ? 'inline' : 'lines';
  const box = createBox({
    kind,
    style,
    element,
    pseudo: 'first-letter',
    children: [{ ...node, style, text: letter! }],
  });
  return [{ ...node, text: spaces! }, box, { ...node, text: node.text.slice(whole.length) }];
}

/** The nodes with the first letter in a box of its own; `'none'` where something else starts the first line. */
function splitFirst(
  nodes: readonly BoxNode[],
  element: Element,
  styles: Styles,
): readonly BoxNode[] | 'none' | undefined {
  for (const [index, node] of nodes.entries()) {
    if (node.kind === 'text') {
      if (!/[^ \t\n\r\f\u00a0]/.test(node.text)) continue;
      const parts = splitText(node, element, styles);
      return parts ? nodes.toSpliced(index, 1, ...parts) : 'none';
    }
    if (node.pseudo === 'marker' || (!isInFlow(node) && node.pseudo !== 'first-letter')) continue;
    const isBlock = (node.kind === 'block' || node.kind === 'lines') && !isInlineLevel(node);
    if (node.kind !== 'inline' && !isBlock) return 'none';
    const children = splitFirst(node.children, element, styles);
    if (children) return children === 'none' ? children : nodes.with(index, createBox({ ...node, children }));
  }
  return undefined;
}

/** A block container with its `::first-letter`, if it has one. */
export function withFirstLetter(box: Box, element: Element, styles: Styles): Box {
  if (!styles.ofPseudo(element, 'first-letter')) return box;
  const children = splitFirst(box.children, element, styles);
  return typeof children === 'object' ? createBox({ ...box, children }) : box;
}
