import { textContent, type Element } from './nodes.ts';

const STATES = [
  'value',
  'checked',
  'indeterminate',
  'defined',
  'focus',
  'focus-visible',
  'focus-within',
  'target',
] as const;

/** What a user or a script has made of an element, and no attribute says. All but `value` are `'true'` or `'false'`. */
export type State = (typeof STATES)[number];

/** States are kept among the attributes, so that changing one is an edit like any other. No attribute's name has a space. */
export const STATE_NAMES = Object.fromEntries(STATES.map((state) => [state, `state ${state}`])) as Record<
  State,
  string
>;

export function isStateName(name: string): boolean {
  return name.startsWith('state ');
}

export function stateOf({ attributes }: Element, state: State): string | undefined {
  return attributes.get(STATE_NAMES[state]);
}

/** What an `<input>` or a `<textarea>` holds now. */
export function currentValue(element: Element): string {
  const initial = element.name === 'textarea' ? textContent(element) : element.attributes.get('value');
  return stateOf(element, 'value') ?? initial ?? '';
}

/** The "checkedness" of an `<input>`, or the "selectedness" of an `<option>`. */
export function isCheckedNow(element: Element): boolean {
  const state = stateOf(element, 'checked');
  return state ? state === 'true' : element.attributes.has(element.name === 'option' ? 'selected' : 'checked');
}
