import { isHtml } from '../../dom/nodes.ts';
import type { Host } from '../../host/host.ts';
import { anonymousStyle, withValues, type ComputedStyle } from '../../style/computed-style.ts';
import { describeFont, lineHeightOf } from '../../style/font.ts';
import { createBox, isCollapsibleSpace, type Box, type BoxNode } from '../box.ts';
import { createContainer } from './containers.ts';

function isAnnotation(node: BoxNode): node is Box {
  return node.kind === 'inline' && isHtml(node.element, 'rt') && !node.pseudo;
}

/** An annotation over its base, the narrower centred on the wider. It may stand in the leading above the base. */
function column(base: readonly BoxNode[], annotation: Box, style: ComputedStyle, host: Host): Box {
  const { metrics } = host.font(describeFont(style));
  const halfLeading = Math.floor((lineHeightOf(style, metrics) - metrics.ascent - metrics.descent) / 2);
  const centred = { display: 'block', textAlign: 'center', textIndent: { size: 0, flags: [] } } as const;
  const gap = style.writingMode === 'horizontal-tb' ? 'marginBottom' : 'marginLeft';
  const over = withValues(annotation.style, { ...centred, textWrapMode: 'nowrap', [gap]: -halfLeading });
  const children = [
    createContainer({ style: over, element: annotation.element }, annotation.children),
    createContainer({ style: anonymousStyle(style, centred) }, base),
  ];
  return createBox({ kind: 'block', style: anonymousStyle(style, { display: 'inline-block' }), children });
}

/** CSS Ruby §2: each `<rt>` of a `<ruby>` annotates what stands between it and the one before. */
export function pairAnnotations(nodes: readonly BoxNode[], style: ComputedStyle, host: Host): BoxNode[] {
  const columns: BoxNode[] = [];
  let base: BoxNode[] = [];
  for (const node of nodes) {
    if (isAnnotation(node)) {
      columns.push(column(base, node, style, host));
      base = [];
    } else if (base.length > 0 || !isCollapsibleSpace(node)) base.push(node);
  }
  return columns.concat(base);
}
