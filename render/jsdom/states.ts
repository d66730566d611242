import type { Edit } from '../../engine/dom/edits.ts';
import { isHtml } from '../../engine/dom/nodes.ts';
import { STATE_NAMES, stateOf, type State } from '../../engine/dom/state.ts';
import { percentDecode } from '../../engine/dom/urls.ts';
import { shadowRootOf, type DomWindow } from './internals.ts';
import type * as engine from '../../engine/dom/nodes.ts';

const CONTROLS = new Set(['input', 'textarea', 'option']);
/** For these, `value` is the attribute, or is not shown. */
const WITHOUT_VALUE = /^(?:checkbox|radio|button|submit|reset|image|hidden|file)$/;

/** Keys and presses decide whether the focus is visible. */
const EVENTS = ['keydown', 'mousedown'];

/** Follows what no `MutationObserver` reports: the values of controls, the focus, and so on. It looks on each update. */
export class States {
  private readonly window: DomWindow;
  private readonly copyOf: (element: Element) => engine.Element;
  private readonly edit: (edit: Edit) => void;
  /** The controls in the document, and its custom elements until they are defined. */
  private readonly watched = new Set<Element>();
  /** Who has each of the states that only a few elements can have at a time. */
  private readonly holders = new Map<State, readonly engine.Element[]>();
  private usesPointer = false;
  private hasChanged = false;

  constructor(window: DomWindow, copyOf: States['copyOf'], edit: States['edit']) {
    this.window = window;
    this.copyOf = copyOf;
    this.edit = edit;
    for (const type of EVENTS) window.addEventListener(type, this, true);
  }

  handleEvent({ type }: Event): void {
    this.usesPointer = type === 'mousedown';
  }

  disconnect(): void {
    for (const type of EVENTS) this.window.removeEventListener(type, this, true);
  }

  watch(element: Element): void {
    const copy = this.copyOf(element);
    if (isHtml(copy) && (CONTROLS.has(copy.name) || copy.name.includes('-'))) this.watched.add(element);
  }

  /** Says whether any state had changed. */
  update(): boolean {
    this.hasChanged = false;
    for (const element of this.watched) {
      if (!element.isConnected || !this.follow(element)) this.watched.delete(element);
    }
    const { document, location } = this.window;
    const focused: Element[] = [];
    let active = document.activeElement === document.body ? null : document.activeElement;
    for (; active; active = shadowRootOf(active)?.activeElement ?? null) focused.push(active);
    const innermost = focused.at(-1);
    const within: engine.Element[] = [];
    for (let each = innermost && this.copyOf(innermost); each; each = each.parent) within.push(each);
    const isTyping = innermost?.matches('textarea, input:read-write');
    this.give('focus', focused.map(this.copyOf));
    this.give('focus-within', within);
    this.give('focus-visible', isTyping || !this.usesPointer ? within.slice(0, 1) : []);
    const target = location.hash && document.getElementById(percentDecode(location.hash.slice(1)));
    this.give('target', target ? [this.copyOf(target)] : []);
    return this.hasChanged;
  }

  /** Says whether the element can still change. */
  private follow(element: Element): boolean {
    const copy = this.copyOf(element);
    if (!CONTROLS.has(copy.name)) {
      const isDefined = element instanceof (this.window.customElements.get(copy.name) ?? Symbol);
      if (isDefined) this.set(copy, 'defined', 'true');
      return !isDefined;
    }
    const control = element as HTMLInputElement & HTMLOptionElement;
    if (copy.name === 'option') this.set(copy, 'checked', String(control.selected));
    else if (!WITHOUT_VALUE.test(control.type)) this.set(copy, 'value', control.value);
    else {
      this.set(copy, 'value', undefined);
      this.set(copy, 'checked', String(control.checked));
      this.set(copy, 'indeterminate', String(control.indeterminate));
    }
    return true;
  }

  private give(state: State, elements: readonly engine.Element[]): void {
    for (const element of this.holders.get(state) ?? []) {
      if (!elements.includes(element)) this.set(element, state, undefined);
    }
    for (const element of elements) this.set(element, state, 'true');
    this.holders.set(state, elements);
  }

  private set(target: engine.Element, state: State, value: string | undefined): void {
    if (stateOf(target, state) === value) return;
    this.hasChanged = true;
    this.edit({ type: 'attributes', target, name: STATE_NAMES[state], value });
  }
}
