import type { BoxNode } from '../box.ts';

/**
 * Keeps the children that stand alone, and has `wrap` replace each run of others, as with an anonymous box. It is also
 * given all that comes before the run.
 */
export function wrapRuns(
  children: readonly BoxNode[],
  standsAlone: (node: BoxNode) => boolean,
  wrap: (run: BoxNode[], before: readonly BoxNode[]) => readonly BoxNode[],
): BoxNode[] {
  const nodes: BoxNode[] = [];
  let start = 0;
  for (let end = 0; end <= children.length; end++) {
    const child = children[end];
    if (child && !standsAlone(child)) continue;
    if (end > start) for (const node of wrap(children.slice(start, end), nodes)) nodes.push(node);
    if (child) nodes.push(child);
    start = end + 1;
  }
  return nodes;
}
