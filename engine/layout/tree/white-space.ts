import type { BoxNode } from '../box.ts';

export function isWhiteSpace(node: BoxNode): boolean {
  return node.kind === 'text' && !/[^ \t\n\r\f]/.test(node.text);
}

/** Text that would vanish from a line of its own (CSS Text §4.1). */
export function isCollapsibleSpace(node: BoxNode): boolean {
  if (node.kind !== 'text' || !isWhiteSpace(node)) return false;
  const collapse = node.style.whiteSpaceCollapse;
  return collapse === 'collapse' || (collapse === 'preserve-breaks' && !node.text.includes('\n'));
}
