import type { Element } from '../../dom/nodes.ts';
import { flatParent } from '../../dom/shadow.ts';
import { isRubyDisplay } from '../../style/adjust.ts';
import { anonymousStyle, withValues, type ComputedStyle } from '../../style/computed-style.ts';
import type { Styles } from '../../style/styles.ts';
import { createBox, isCollapsibleSpace, type Box, type BoxNode, type TextBox } from '../box.ts';
import { createContainer, isInFlowBlock, type BoxOwner } from './containers.ts';
import { splitAroundBlocks } from './split-inline.ts';

function part(style: ComputedStyle, nodes: readonly BoxNode[]): Box {
  const box = createContainer({ style }, nodes);
  return box.kind === 'lines' ? createBox({ ...box, isRubyPart: true }) : box;
}

const BLOCK = { display: 'block', textIndent: { size: 0, flags: [] } } as const;

/** An atomic inline that holds a base and its annotation. */
function column(base: readonly BoxNode[], annotation: Box, style: ComputedStyle): Box {
  const children = [part(anonymousStyle(style, BLOCK), base), annotation];
  return createBox({ kind: 'ruby', style: anonymousStyle(style, { display: 'inline-block' }), children });
}

/** A space at an end of a base would vanish in its column, and the words would run together. So it is repeated outside. */
function spaceAt(end: 0 | -1, base: readonly BoxNode[]): BoxNode[] {
  const node = base.at(end);
  if (node?.kind !== 'text') return [];
  const space: TextBox = { kind: 'text', style: node.style, element: node.element, text: node.text.at(end) ?? '' };
  return isCollapsibleSpace(space) ? [space] : [];
}

/** CSS Ruby §2: each annotation in a ruby container goes with what stands between it and the one before. */
function pairAnnotations(nodes: readonly BoxNode[], style: ComputedStyle): BoxNode[] {
  const columns: BoxNode[] = [];
  let base: BoxNode[] = [];
  for (const node of nodes) {
    if (node.kind === 'ruby') {
      const paired = base.every(isCollapsibleSpace) ? node : column(base, node.children[1] as Box, style);
      columns.push(...spaceAt(0, base), paired, ...spaceAt(-1, base));
      base = [];
    } else base.push(node);
  }
  return columns.concat(base);
}

/** The box of a ruby container or an annotation, and nothing for any other. An annotation starts out over an empty base. */
export function rubyBox(
  owner: BoxOwner & { element: Element },
  nodes: readonly BoxNode[],
  styles: Styles,
): Box | undefined {
  const { style, element, pseudo } = owner;
  if (!isRubyDisplay(style.display)) return undefined;
  if (style.display !== 'inline ruby-text') {
    const used = withValues(style, { display: style.display === 'block ruby' ? 'block' : 'inline' });
    return createContainer({ ...owner, style: used }, pairAnnotations(nodes, style));
  }
  const { children } = createContainer({ style: withValues(style, { display: 'inline' }) }, nodes);
  const inline = createBox({ kind: 'inline', style, element, pseudo, children });
  const annotation = part(
    anonymousStyle(style, { ...BLOCK, textWrapMode: 'nowrap' }),
    inline.children.some(isInFlowBlock) ? splitAroundBlocks(inline) : [inline],
  );
  const parent = styles.of(pseudo ? element : (flatParent(element) ?? element));
  // A base with nothing in it still has a line to stand on.
  return column(
    [{ kind: 'text', style: parent, element, text: '\u200b' }],
    annotation,
    withValues(parent, { rubyOverhang: 'none' }),
  );
}
