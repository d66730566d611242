import { childElements, isHtml } from '../../dom/nodes.ts';
import { anonymousStyle } from '../../style/computed-style.ts';
import type { Box, BoxNode } from '../box.ts';
import { markerOf } from '../generated/marker.ts';
import { createContainer, isInFlowBlock } from '../tree/containers.ts';
import { splitAroundBlocks } from '../tree/split-inline.ts';
import { textOf, type ControlSource } from './parts.ts';

/** HTML §15.5.5: the first summary comes first, and the rest is in `::details-content`. */
export function details(source: ControlSource): Box {
  const { element, style } = source;
  const isOpen = element.attributes.has('open');
  const summary = childElements(element).find((child) => isHtml(child, 'summary'));
  const children = source.children();
  const isSummary = (node: BoxNode): boolean => summary !== undefined && node.element === summary;

  const shown = summary ? children.filter(isSummary) : [defaultSummary(source, isOpen)];
  const rest = children.filter((child) => !isSummary(child));
  shown.push(...contentOf(source, rest));
  return createContainer({ element, style }, shown);
}

function contentOf({ element, styles }: ControlSource, nodes: readonly BoxNode[]): BoxNode[] {
  const pseudo = 'details-content';
  const style = styles.ofPseudo(element, pseudo)!;
  if (style.display === 'none') return [];
  const restyled = nodes.map((node) => (node.kind === 'text' && node.element === element ? { ...node, style } : node));
  if (style.display === 'contents') return restyled;
  const box = createContainer({ element, pseudo, style }, style.contentVisibility === 'hidden' ? [] : restyled);
  return box.kind === 'inline' && restyled.some(isInFlowBlock) ? splitAroundBlocks(box) : [box];
}

function defaultSummary(source: ControlSource, isOpen: boolean): Box {
  const listStyleType = isOpen ? 'disclosure-open' : 'disclosure-closed';
  const style = anonymousStyle(source.style, { display: 'block', listStyleType, listStylePosition: 'inside' });
  const marker = markerOf(source.element, style, undefined, source.generated);
  return createContainer({ style }, [...(marker ? [marker] : []), textOf(source, style, 'Details')]);
}
