import { anonymousStyle, withValues, type ComputedStyle, type Display } from '../../style/computed-style.ts';
import { controlOf, createBox, isCollapsibleSpace, isWhiteSpace, type Box, type BoxNode } from '../box.ts';
import type { BoxOwner } from '../tree/containers.ts';
import { wrapRuns } from '../tree/runs.ts';
import { createTable } from './model.ts';

/** CSS 2 §17.2.1: the anonymous boxes that complete a table. */

/** Makes the box for any owner, and calls back here for the parts of tables. */
type CreateBox = (owner: BoxOwner, children: readonly BoxNode[]) => Box;

const ROW_GROUPS: ReadonlySet<Display> = new Set(['table-row-group', 'table-header-group', 'table-footer-group']);

/** Nothing for a box that makes its own insides, such as an image or a control: it is no part of a table. */
function displayOf(node: BoxNode): Display | undefined {
  if (node.kind === 'text' || node.kind === 'line-break' || node.kind === 'fieldset') return undefined;
  if (node.kind === 'replaced' || controlOf(node)) return undefined;
  const { display } = node.style;
  return node.kind === 'table-part' || display === 'table-cell' || display === 'table-caption' ? display : undefined;
}

const followsText = (previous: BoxNode | undefined): boolean => previous?.kind === 'text' && !isWhiteSpace(previous);
const isTablePart = (node: BoxNode): boolean => displayOf(node)?.startsWith('table-') ?? false;
const isCell = (node: BoxNode): boolean => displayOf(node) === 'table-cell';
const isRow = (node: BoxNode): boolean => displayOf(node) === 'table-row';
const isTableChild = (node: BoxNode): boolean => isTablePart(node) && !isRow(node) && !isCell(node);

/** The box for a table, a row group, a row or a column. Nothing for any other: cells and captions are block containers. */
export function createTablePart(owner: BoxOwner, children: readonly BoxNode[], create: CreateBox): Box | undefined {
  const { style } = owner;
  const { display } = style;
  if (!display.includes('table')) return undefined;
  // Wraps each run of children that do not belong here. As in browsers, white space stays only after other text.
  const complete = (isProper: (node: BoxNode) => boolean, wrapper: Display): Box[] =>
    wrapRuns(children, isProper, (run) => {
      const shown = run.filter((node, index) => !isWhiteSpace(node) || followsText(run[index - 1]));
      return shown.length > 0 ? [create({ style: anonymousStyle(style, { display: wrapper }) }, shown)] : [];
    }) as Box[];

  if (display === 'table' || display === 'inline-table') {
    return createTable(owner, complete(isTableChild, 'table-row-group'));
  }
  if (ROW_GROUPS.has(display)) {
    return createBox({ ...owner, kind: 'table-part', children: complete(isRow, 'table-row') });
  }
  if (display === 'table-row') {
    return createBox({ ...owner, kind: 'table-part', children: complete(isCell, 'table-cell') });
  }
  if (display !== 'table-column' && display !== 'table-column-group') return undefined;
  const columns = display === 'table-column' ? [] : children.filter((child) => displayOf(child) === 'table-column');
  // Columns are neither positioned nor hit: they only lend their styles.
  const columnStyle = withValues(style, { position: 'static', pointerEvents: 'none' });
  return createBox({ ...owner, style: columnStyle, kind: 'table-part', children: columns });
}

/** Among the children of a box that is no part of a table, puts each run of table parts into an anonymous table. */
export function wrapTableParts(
  children: readonly BoxNode[],
  parent: ComputedStyle,
  create: CreateBox,
): readonly BoxNode[] {
  if (!children.some(isTablePart)) return children;
  const style = anonymousStyle(parent, {
    display: parent.display === 'inline' || parent.display === 'inline list-item' ? 'inline-table' : 'table',
  });
  const nodes: BoxNode[] = [];
  for (let start = 0; start < children.length;) {
    let end = start + 1;
    if (isTablePart(children[start]!)) {
      for (let next = end; next < children.length; next++) {
        if (isTablePart(children[next]!)) end = next + 1;
        else if (!isCollapsibleSpace(children[next]!)) break;
      }
      nodes.push(create({ style }, children.slice(start, end)));
    } else nodes.push(children[start]!);
    start = end;
  }
  return nodes;
}
