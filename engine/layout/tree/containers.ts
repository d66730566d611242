import { anonymousStyle, type ComputedStyle, type Display } from '../../style/computed-style.ts';
import { createBox, isInFlow, isInlineLevel, type Box, type BoxKind, type BoxNode } from '../box.ts';

/** Whom a box is made for. */
export type BoxOwner = Pick<Box, 'style'> & Partial<Pick<Box, 'element' | 'pseudo'>>;

const ITEM_CONTAINERS: Partial<Record<Display, BoxKind>> = {
  flex: 'flex',
  'inline-flex': 'flex',
  grid: 'grid',
  'inline-grid': 'grid',
};

export function isCollapsibleSpace(node: BoxNode): boolean {
  return node.kind === 'text' && /^[ \t\n\r]*$/.test(node.text);
}

/** The box for an element, with the anonymous boxes that its children need. */
export function createContainer(owner: BoxOwner, children: readonly BoxNode[]): Box {
  const { style } = owner;
  const kind = ITEM_CONTAINERS[style.display];
  if (kind) return createBox({ ...owner, kind, children: wrapRuns(children, style, (node) => node.kind === 'text') });
  if (style.display === 'inline') return createBox({ ...owner, kind: 'inline', children });
  return createBlockContainer(owner, children);
}

/** CSS 2 §9.2.1: a block container holds only block-level boxes, or only inline-level ones. */
export function createBlockContainer(owner: BoxOwner, children: readonly BoxNode[]): Box {
  const hasBlocks = children.some((child) => isInFlow(child) && !isInlineLevel(child));
  if (!hasBlocks && children.some((child) => isInlineLevel(child) && !isCollapsibleSpace(child))) {
    return createBox({ ...owner, kind: 'lines', children });
  }
  return createBox({ ...owner, kind: 'block', children: wrapRuns(children, owner.style, isInlineLevel) });
}

/** Puts each run of nodes that need it into an anonymous block. */
function wrapRuns(
  children: readonly BoxNode[],
  parent: ComputedStyle,
  needsWrapper: (node: BoxNode) => boolean,
): BoxNode[] {
  const boxes: BoxNode[] = [];
  let run: BoxNode[] = [];
  const endRun = (): void => {
    if (!run.every(isCollapsibleSpace)) {
      boxes.push(createBox({ kind: 'lines', style: anonymousStyle(parent, { display: 'block' }), children: run }));
    }
    run = [];
  };
  for (const child of children) {
    if (needsWrapper(child)) run.push(child);
    else {
      endRun();
      boxes.push(child);
    }
  }
  endRun();
  return boxes;
}
