import type { Element, Node, Text } from './nodes.ts';

/** A change to the tree. These are the three kinds that a `MutationObserver` reports (DOM §4.3). */
export type Edit =
  /** Without a value, the attribute is removed. */
  | { readonly type: 'attributes'; readonly target: Element; readonly name: string; readonly value: string | undefined }
  | { readonly type: 'characterData'; readonly target: Text; readonly data: string }
  /** All the children that the target is to have. One that has another parent is moved. */
  | { readonly type: 'childList'; readonly target: Element; readonly children: readonly Node[] };

export function applyEdit(edit: Edit): void {
  if (edit.type === 'characterData') edit.target.data = edit.data;
  else if (edit.type === 'childList') replaceChildren(edit.target, edit.children);
  else if (edit.value === undefined) edit.target.attributes.delete(edit.name);
  else edit.target.attributes.set(edit.name, edit.value);
}

function replaceChildren(parent: Element, children: readonly Node[]): void {
  for (const child of parent.children) child.parent = undefined;
  for (const child of children) {
    if (child.parent) child.parent.children = child.parent.children.filter((other) => other !== child);
    child.parent = parent;
  }
  parent.children = [...children];
}
