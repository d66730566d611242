import type { Element } from '../../dom/nodes.ts';
import { anonymousStyle, withValues, type ComputedStyle } from '../../style/computed-style.ts';
import type { Styles } from '../../style/styles.ts';
import { LONGHANDS, longhandsWith, type ComputedValues } from '../../style/table.ts';
import { createBox, isInFlow, type Box, type BoxNode } from '../box.ts';

/** CSS Pseudo §2.1.2: what a first line may change. */
const APPLICABLE = longhandsWith('first-line');

function applicableValues(style: ComputedStyle): Partial<ComputedValues> {
  return Object.fromEntries(APPLICABLE.map(({ key }) => [key, style[key]]));
}

/** The style that a box has when it inherits from a first line. */
function styleUnder(box: Box, parent: ComputedStyle, styles: Styles): ComputedStyle {
  const {
    pseudo,
    style,
    children: [first],
  } = box;
  // An anonymous inline box around text stands for an element with `display: contents`.
  const element = box.element ?? (box.kind === 'inline' && first?.kind === 'text' ? first.element : undefined);
  const computed = element && (pseudo ? styles.ofPseudo(element, pseudo, parent) : styles.under(element, parent));
  return withValues(style, applicableValues(computed ?? anonymousStyle(parent, {})));
}

function restyle(node: BoxNode, parent: ComputedStyle, styles: Styles): BoxNode {
  if (node.kind === 'text') return { ...node, style: parent };

  if (node.kind !== 'inline') return node;
  const style = styleUnder(node, parent, styles);
  return createBox({ ...node, style, children: node.children.map((child) => restyle(child, style, styles)) });
}

/** `line` is the pseudo-element's style, and `inherited` what has become of it in the blocks on the way down. */
function attach(box: Box, element: Element, line: ComputedStyle, inherited: ComputedStyle, styles: Styles): Box {
  if (box.kind === 'lines') {
    // In browsers, what the pseudo-element sets holds even in a block that sets the same.
    const base = styles.of(element);
    const own = LONGHANDS.filter(({ key, isInherited }) => isInherited && line[key] === base[key]).map(({ key }) => [
      key,
      inherited[key],
    ]);
    const text = anonymousStyle(box.style, applicableValues(withValues(line, Object.fromEntries(own))));
    const children = box.children.map((child) => restyle(child, text, styles));
    const wrapper = createBox({ kind: 'inline', style: text, element, pseudo: 'first-line', children });
    const style = anonymousStyle(text, { display: 'block', unicodeBidi: box.style.unicodeBidi });
    return createBox({ ...box, firstLine: createBox({ ...box, style, children: [wrapper], firstLine: undefined }) });
  }
  const index = box.kind === 'block' ? box.children.findIndex(isInFlow) : -1;
  const child = box.children[index] as Box | undefined;
  if (!child || (child.kind === 'lines' && child.firstLine)) return box;
  const attached = attach(child, element, line, styleUnder(child, inherited, styles), styles);
  return createBox({ ...box, children: box.children.with(index, attached) });
}

/** A block container whose first formatted line has a second form, in the style of its `::first-line`. */
export function withFirstLine(box: Box, element: Element, styles: Styles): Box {
  const line = styles.ofPseudo(element, 'first-line');
  return line ? attach(box, element, line, line, styles) : box;
}
