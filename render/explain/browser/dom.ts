/** Elements are only ever made here, and strings only become text nodes: nothing from the explained page is parsed. */

export type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | number | undefined>>;

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, String(value));
  }
}

export function fill<E extends Element>(element: E, ...children: Child[]): E {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function html<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  setAttributes(element, attributes);
  return fill(element, ...children);
}

export function svg(name: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  setAttributes(element, attributes);
  return fill(element, ...children);
}

/** `name` is for a button whose text is only a sign. */
export function button(text: string, onClick: () => void, name?: string): HTMLButtonElement {
  const element = html('button', { type: 'button', 'aria-label': name, title: name }, text);
  element.addEventListener('click', onClick);
  return element;
}

export function embeddedData<T>(): T {
  return JSON.parse(document.getElementById('data')!.textContent) as T;
}
