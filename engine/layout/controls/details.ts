import { childElements, isHtml } from '../../dom/nodes.ts';
import { anonymousStyle } from '../../style/computed-style.ts';
import type { Box, BoxNode } from '../box.ts';
import { markerOf } from '../generated/marker.ts';
import { createContainer } from '../tree/containers.ts';
import { textOf, type ControlSource } from './parts.ts';

/** HTML §15.5.5: the first summary comes first, and the rest shows in one block while the element is open. */
export function details(source: ControlSource): Box {
  const { element, style } = source;
  const isOpen = element.attributes.has('open');
  const summary = childElements(element).find((child) => isHtml(child, 'summary'));
  const children = source.children();
  const isSummary = (node: BoxNode): boolean => summary !== undefined && node.element === summary;

  const shown = summary ? children.filter(isSummary) : [defaultSummary(source, isOpen)];
  const rest = children.filter((child) => !isSummary(child));
  if (isOpen) shown.push(createContainer({ style: anonymousStyle(style, { display: 'block' }) }, rest));
  return createContainer({ element, style }, shown);
}

function defaultSummary(source: ControlSource, isOpen: boolean): Box {
  const listStyleType = isOpen ? 'disclosure-open' : 'disclosure-closed';
  const style = anonymousStyle(source.style, { display: 'block', listStyleType, listStylePosition: 'inside' });
  const marker = markerOf(source.element, style, undefined, source.generated);
  return createContainer({ style }, [...(marker ? [marker] : []), textOf(source, style, 'Details')]);
}
