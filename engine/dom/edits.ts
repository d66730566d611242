import { setAttribute, type Element, type Node, type ShadowRoot, type Text } from './nodes.ts';
import { attachShadow, shadowRootAround } from './shadow.ts';

/** A change to the tree. The first three kinds are those that a `MutationObserver` reports (DOM §4.3). */
export type Edit =
  /** Without a value, the attribute is removed. */
  | { readonly type: 'attributes'; readonly target: Element; readonly name: string; readonly value: string | undefined }
  | { readonly type: 'characterData'; readonly target: Text; readonly data: string }
  /** All the children that the target is to have. One that has another parent is moved. */
  | { readonly type: 'childList'; readonly target: Element; readonly children: readonly Node[] }
  /** The target gets an empty shadow root, which later edits can have as their target. */
  | { readonly type: 'shadowRoot'; readonly target: Element };

/** The shadow trees in which an edit may change what the slots show. To be asked before it is applied. */
export function reassignedBy(edit: Edit): ShadowRoot[] {
  const around = (parent: Element | undefined): (ShadowRoot | undefined)[] =>
    parent ? [parent.shadowRoot, shadowRootAround(parent)] : [];
  let roots: (ShadowRoot | undefined)[] = [];
  if (edit.type === 'childList') {
    roots = [...new Set([edit.target, ...edit.children.map((child) => child.parent)])].flatMap(around);
  } else if (edit.type === 'attributes' && edit.name === 'name') roots = [shadowRootAround(edit.target)];
  else if (edit.type === 'characterData' || (edit.type === 'attributes' && edit.name === 'slot')) {
    roots = [edit.target.parent?.shadowRoot];
  }
  return roots.filter((root) => root !== undefined);
}

export function applyEdit(edit: Edit): void {
  for (const root of reassignedBy(edit)) root.assignment = undefined;
  if (edit.type === 'shadowRoot') attachShadow(edit.target);
  else if (edit.type === 'characterData') edit.target.data = edit.data;
  else if (edit.type === 'childList') replaceChildren(edit.target, edit.children);
  else setAttribute(edit.target, edit.name, edit.value);
}

function replaceChildren(parent: Element, children: readonly Node[]): void {
  for (const child of parent.children) child.parent = undefined;
  for (const child of children) {
    if (child.parent) child.parent.children = child.parent.children.filter((other) => other !== child);
    child.parent = parent;
  }
  parent.children = [...children];
}
