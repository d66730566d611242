import { inputTypeOf, numberAttribute, parseFloatingPoint } from '../../dom/attributes.ts';
import { ownDirection } from '../../dom/directionality.ts';
import { ownLanguage } from '../../dom/language.ts';
import { elementsIn, isHtml, isSvg, type Element } from '../../dom/nodes.ts';
import { currentValue, isCheckedNow, stateOf, type State } from '../../dom/state.ts';
import { formStateTest } from './attributes.ts';
import type { MatchContext } from './context.ts';
import { BY_TYPE, nthTest, type Grouping } from './nth.ts';
import type { Test } from './selector.ts';

export const NEVER: Test = () => false;

/** States that need a user, a history or a script. */
// prettier-ignore
const UNREACHABLE = [
  'active',  'target-current', 'fullscreen', 'modal',
  'popover-open', 'picture-in-picture', 'autofill', 'user-valid', 'user-invalid', 'past', 'future',
  'active-view-transition', '-webkit-autofill', '-webkit-full-screen', '-webkit-drag', 'window-inactive',
  'horizontal', 'vertical', 'increment', 'decrement', 'start', 'end', 'single-button', 'double-button', 'no-button',
  'corner-present',
];

const UNEDITABLE_TYPES = /^(?:hidden|checkbox|radio|range|color|file|button|submit|reset|image)$/;
const UNVALIDATED_TYPES = /^(?:hidden|button|reset|image)$/;
const FIRST = { a: 0, b: 1 };

const isDisabledControl = formStateTest('disabled');
const isCheckedByMarkup = formStateTest('checked');
const isIn =
  (state: State): Test =>
  (element) =>
    stateOf(element, state) === 'true';
const isChecked: Test = (element, context) =>
  stateOf(element, 'checked') ? isCheckedNow(element) : isCheckedByMarkup(element, context);

function isControl(element: Element): boolean {
  return isHtml(element) && /^(?:button|input|select|textarea|optgroup|option|fieldset)$/.test(element.name);
}

function isInDisabledFieldset(element: Element, context: MatchContext): boolean {
  const { parent } = element;
  if (!parent) return false;
  if (isHtml(parent, 'fieldset') && parent.attributes.has('disabled') && !isHtml(element, 'legend')) return true;
  return context.remember(isInDisabledFieldset, parent, () => isInDisabledFieldset(parent, context));
}

const isDisabled: Test = (element, context) =>
  isControl(element) && (isDisabledControl(element, context) || isInDisabledFieldset(element, context));

const isLink: Test = (element) =>
  (isHtml(element, 'a') || isHtml(element, 'area') || isSvg(element, 'a')) &&
  (element.attributes.has('href') || element.attributes.has('xlink:href'));

function isTextField(element: Element): boolean {
  return isHtml(element, 'textarea') || !UNEDITABLE_TYPES.test(inputTypeOf(element) ?? 'hidden');
}

const isEditable: Test = (element, context) => {
  if (isTextField(element)) return !element.attributes.has('readonly') && !isDisabled(element, context);
  const state = element.attributes.get('contenteditable');
  return state === undefined ? element.parent !== undefined && isEditable(element.parent, context) : state !== 'false';
};

/** Nothing where the element has no range. */
function isInRange(element: Element): boolean | undefined {
  if (inputTypeOf(element) === 'range') return true;
  const [min, max] = [numberAttribute(element, 'min'), numberAttribute(element, 'max')];
  if (inputTypeOf(element) !== 'number' || (min ?? max) === undefined) return undefined;
  const value = numberAttribute(element, 'value');
  return value === undefined || (value >= (min ?? value) && value <= (max ?? value));
}

/** HTML §4.10.5.3.8: steps count from `min`, or else from the value in the markup. */
function isOffStep(element: Element): boolean {
  const value = inputTypeOf(element) === 'number' ? numberAttribute(element, 'value') : undefined;
  if (value === undefined || element.attributes.get('step') === 'any') return false;
  const base = numberAttribute(element, 'min') ?? parseFloatingPoint(element.attributes.get('value')) ?? 0;
  const steps = (value - base) / (Math.max(0, numberAttribute(element, 'step') ?? 0) || 1);
  return Math.abs(steps - Math.round(steps)) > 1e-7;
}

/** Checks for missing values, ranges, steps and e-mail addresses. Nothing where no constraint can apply. */
function isFieldValid(element: Element, context: MatchContext): boolean | undefined {
  const type = inputTypeOf(element);
  const isField = type ? !UNVALIDATED_TYPES.test(type) : isHtml(element, 'textarea') || isHtml(element, 'select');
  if (!isField || element.attributes.has('readonly') || isDisabled(element, context)) return undefined;
  const isMissing = type === 'checkbox' ? !isChecked(element, context) : isTextField(element) && !currentValue(element);
  if (isMissing) return !element.attributes.has('required');
  if (isOffStep(element)) return false;
  return isInRange(element) ?? (type !== 'email' || /^[^\s@]+@[^\s@]+$/.test(currentValue(element)));
}

function isValid(element: Element, context: MatchContext): boolean | undefined {
  if (!isHtml(element, 'form') && !isHtml(element, 'fieldset')) return isFieldValid(element, context);
  const allAreValid = (): boolean => elementsIn(element).every((each) => isFieldValid(each, context) !== false);
  return context.remember(isValid, element, allAreValid);
}

function edgeTests(noun: string, grouping?: Grouping): Record<string, Test> {
  const [first, last] = [nthTest(FIRST, false, grouping), nthTest(FIRST, true, grouping)];
  return {
    [`first-${noun}`]: first,
    [`last-${noun}`]: last,
    [`only-${noun}`]: (element, context) => first(element, context) && last(element, context),
  };
}

const TESTS: Record<string, Test> = {
  ...Object.fromEntries(UNREACHABLE.map((name) => [name, NEVER])),
  ...edgeTests('child'),
  ...edgeTests('of-type', BY_TYPE),
  root: (element, { document }) => element === document.root,
  scope: (element) => !element.parent,
  empty: (element) => element.children.every((child) => child.kind === 'text' && child.data === ''),
  defined: (element) => !isHtml(element) || !element.name.includes('-') || stateOf(element, 'defined') === 'true',
  focus: isIn('focus'),
  'focus-visible': isIn('focus-visible'),
  'focus-within': isIn('focus-within'),
  target: isIn('target'),
  hover: (element, context) => context.hovered.has(element),
  link: isLink,
  // The history holds only the page itself. Such a link stays a `:link`, as it does for all but its colours.
  visited: (element, context) => isLink(element, context) && element.attributes.get('href') === '',
  'any-link': isLink,
  '-webkit-any-link': isLink,
  open: (element) => (isHtml(element, 'details') || isHtml(element, 'dialog')) && element.attributes.has('open'),
  checked: isChecked,
  default: (element) => isControl(element) && (element.attributes.has('checked') || element.attributes.has('selected')),
  indeterminate: (element) =>
    isHtml(element, 'progress') ? !element.attributes.has('value') : stateOf(element, 'indeterminate') === 'true',
  disabled: isDisabled,
  enabled: (element, context) => isControl(element) && !isDisabled(element, context),
  required: formStateTest('required'),
  optional: formStateTest('optional'),
  'read-write': isEditable,
  'read-only': (element, context) => isHtml(element) && !isEditable(element, context),
  'placeholder-shown': (element) =>
    isTextField(element) && element.attributes.has('placeholder') && !currentValue(element),
  valid: (element, context) => isValid(element, context) === true,
  invalid: (element, context) => isValid(element, context) === false,
  'in-range': (element) => isInRange(element) === true,
  'out-of-range': (element) => isInRange(element) === false,
};

/** The pseudo-classes that take no argument. */
export const PSEUDO_CLASSES: ReadonlyMap<string, Test> = new Map(Object.entries(TESTS));

function directionOf(element: Element | undefined, context: MatchContext): string {
  if (!element) return 'ltr';
  return context.remember(directionOf, element, () => ownDirection(element) ?? directionOf(element.parent, context));
}

export function directionTest(direction: string): Test {
  return (element, context) => directionOf(element, context) === direction;
}

function languageOf(element: Element, context: MatchContext): string {
  return context.remember(languageOf, element, () => {
    const own = ownLanguage(element);
    if (own !== undefined) return own;
    if (element.parent) return languageOf(element.parent, context);
    const pragma = elementsIn(element).findLast(
      (each) => isHtml(each, 'meta') && each.attributes.get('http-equiv')?.toLowerCase() === 'content-language',
    );
    return pragma?.attributes.get('content')?.trim().toLowerCase() ?? '';
  });
}

/** The extended filtering of RFC 4647 §3.3.2. */
function isInLanguageRange(language: string, range: string): boolean {
  const [primary, ...subtags] = language.split('-');
  const [wanted, ...rest] = range.split('-');
  if (wanted === '*' ? !primary : wanted !== primary) return false;
  let position = 0;
  return rest.every((subtag) => subtag === '*' || (position = subtags.indexOf(subtag, position) + 1) > 0);
}

export function languageTest(ranges: readonly string[]): Test {
  return (element, context) => ranges.some((range) => isInLanguageRange(languageOf(element, context), range));
}
