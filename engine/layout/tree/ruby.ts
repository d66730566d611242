import { isHtml } from '../../dom/nodes.ts';
import { anonymousStyle, withValues, type ComputedStyle } from '../../style/computed-style.ts';
import { createBox, isCollapsibleSpace, type Box, type BoxNode } from '../box.ts';
import { createContainer, type BoxOwner } from './containers.ts';

function isAnnotation(node: BoxNode): node is Box {
  return node.kind === 'inline' && isHtml(node.element, 'rt') && !node.pseudo;
}

function part(owner: BoxOwner, nodes: readonly BoxNode[]): Box {
  const box = createContainer(owner, nodes);
  return box.kind === 'lines' ? createBox({ ...box, isRubyPart: true }) : box;
}

/** An atomic inline that holds a base and its annotation. */
function column(base: readonly BoxNode[], annotation: Box, style: ComputedStyle): Box {
  const block = { display: 'block', textIndent: { size: 0, flags: [] } } as const;
  const { element } = annotation;
  const children = [
    // A base with nothing in it still has a line to stand on.
    part(
      { style: anonymousStyle(style, block) },
      base.length > 0 ? base : [{ kind: 'text', style, element: element!, text: '\u200b' }],
    ),
    part({ style: withValues(annotation.style, { ...block, textWrapMode: 'nowrap' }), element }, annotation.children),
  ];
  return createBox({ kind: 'ruby', style: anonymousStyle(style, { display: 'inline-block' }), children });
}

/** CSS Ruby §2: each `<rt>` of a `<ruby>` annotates what stands between it and the one before. */
export function pairAnnotations(nodes: readonly BoxNode[], style: ComputedStyle): BoxNode[] {
  const columns: BoxNode[] = [];
  let base: BoxNode[] = [];
  for (const node of nodes) {
    if (isAnnotation(node)) {
      columns.push(column(base, node, style));
      base = [];
    } else if (base.length > 0 || !isCollapsibleSpace(node)) base.push(node);
  }
  return columns.concat(base);
}
