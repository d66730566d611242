import { inputTypeOf } from '../../dom/attributes.ts';
import { isHtml, type Element } from '../../dom/nodes.ts';
import type { Box } from '../box.ts';
import { colorWell, meter, progress, range } from './bars.ts';
import { button, check, fileField, inputButton } from './buttons.ts';
import { DATE_FORMATS } from './dates.ts';
import { details } from './details.ts';
import { dateField, textArea, textField } from './fields.ts';
import { fieldset } from './fieldset.ts';
import type { ControlSource } from './parts.ts';
import { select } from './select.ts';

const BUTTON_LABELS: ReadonlyMap<string, string> = new Map([
  ['submit', 'Submit'],
  ['reset', 'Reset'],
  ['button', ''],
]);

function input(source: ControlSource): Box {
  const { element } = source;
  const type = inputTypeOf(element)!;
  if (type === 'checkbox' || type === 'radio') return check(source, type);
  if (type === 'range') return range(source);
  if (type === 'color') return colorWell(source);
  if (type === 'file') return fileField(source);
  if (BUTTON_LABELS.has(type)) return inputButton(source, BUTTON_LABELS.get(type)!);
  const format = DATE_FORMATS.get(type);
  return format ? dateField(source, type, format) : textField(source, type);
}

type BuildControl = (source: ControlSource) => Box;

const BUILDERS: ReadonlyMap<string, BuildControl> = new Map(
  Object.entries<BuildControl>({
    button: (source) => button(source, source.children()),
    textarea: textArea,
    input,
    select,
    progress,
    meter,
    fieldset,
    details,
  }),
);

/** HTML §15.5: how to make the box of an element that is a widget. Nothing for any other. */
export function controlBuilderOf(element: Element): BuildControl | undefined {
  return isHtml(element) ? BUILDERS.get(element.name) : undefined;
}

/** CSS Display, appendix B: whether `display: contents` shows the element's children. Otherwise it acts as `none`. */
export function hasOrdinaryChildren({ name }: Element): boolean {
  return name === 'button' || name === 'fieldset' || name === 'details';
}
