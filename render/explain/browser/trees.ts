import type { ExplainedBox, StackingLayer } from '../format.ts';
import { describeLayer } from '../wording.ts';
import { html, type Child } from './dom.ts';
import type { Still, Session } from './session.ts';
import { Tree, type TreeRow } from './tree.ts';

export function boxTreePane(session: Session): HTMLElement {
  const tree = new Tree('box-tree', 'Box tree', (id) => session.select(id));
  const rowsOf = perFrame(boxRows);
  session.watch(() => tree.show(rowsOf(session.frame), session.box.id));
  const heading = html('header', {}, html('h2', {}, 'Box tree'), finder(session));
  return html('section', { class: 'pane boxes' }, heading, tree.element);
}

/** A box that is no layer itself shows as the layer that paints it. */
export function stackingTreePane(session: Session): HTMLElement {
  const tree = new Tree('stacking-tree', 'Stacking tree', (id) => session.select(id));
  const rowsOf = perFrame(stackingRows);
  session.watch(() => tree.show(rowsOf(session.frame), session.box.layer));
  const heading = html(
    'header',
    {},
    html('h2', {}, 'Stacking tree'),
    html('span', { class: 'aside' }, 'back to front'),
  );
  return html('section', { class: 'pane layers' }, heading, tree.element);
}

function perFrame(build: (frame: Still) => TreeRow[]): (frame: Still) => TreeRow[] {
  let last: { frame: Still; rows: TreeRow[] } | undefined;
  return (frame) => (last = last?.frame === frame ? last : { frame, rows: build(frame) }).rows;
}

function nameOf({ label, kind, isPainted }: ExplainedBox): HTMLElement {
  return html('span', { class: `name ${kind}${isPainted ? '' : ' unpainted'}`, title: label }, label);
}

function boxContent(box: ExplainedBox): Child[] {
  const hasWarning = box.reasons.some(({ topic }) => topic === 'no-effect');
  return [
    nameOf(box),
    box.transform && html('span', { class: 'badge' }, box.blends.length > 0 ? 'animated' : 'transform'),
    hasWarning && html('span', { class: 'badge warning' }, 'no effect'),
    html('span', { class: 'aside' }, box.text),
  ];
}

function boxRows({ boxes }: Still): TreeRow[] {
  const children = boxes.map((): ExplainedBox[] => []);
  for (const box of boxes) if (box.parent !== undefined) children[box.parent]!.push(box);
  const rows: TreeRow[] = [];
  const add = (box: ExplainedBox, depth: number): void => {
    rows.push({ id: box.id, depth, content: () => boxContent(box) });
    for (const child of children[box.id]!) add(child, depth + 1);
  };
  add(boxes[0]!, 0);
  return rows;
}

function stackingRows({ boxes, stacking }: Still): TreeRow[] {
  const rows: TreeRow[] = [];
  const add = (layer: StackingLayer, depth: number): void => {
    const content = (): Child[] => [
      nameOf(boxes[layer.box]!),
      html('span', { class: 'aside' }, depth > 0 && describeLayer(layer)),
    ];
    rows.push({ id: layer.box, depth, content });
    for (const inner of layer.layers) add(inner, depth + 1);
  };
  add(stacking, 0);
  return rows;
}

/** Typing goes to the first box whose name or text matches, and Enter to the next. */
function finder(session: Session): HTMLElement {
  const input = html('input', { type: 'search', placeholder: 'Find', 'aria-label': 'Find a box' });
  const find = (after: number): void => {
    const wanted = input.value.trim().toLowerCase();
    const matches = session.frame.boxes.filter(({ label, text = '' }) =>
      `${label} ${text}`.toLowerCase().includes(wanted),
    );
    const found = matches.find(({ id }) => id > after) ?? matches[0];
    input.setAttribute('aria-invalid', String(!found));
    if (found && wanted) session.select(found.id);
  };
  input.addEventListener('input', () => find(-1));
  input.addEventListener('keydown', ({ key }) => key === 'Enter' && find(session.box.id));
  return input;
}
