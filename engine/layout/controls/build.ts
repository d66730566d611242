import { isHtml, type Element } from '../../dom/nodes.ts';
import { withValues } from '../../style/computed-style.ts';
import { createBox, type Box } from '../box.ts';
import { button, fileField, inputButton } from './buttons.ts';
import { DATE_FORMATS } from './dates.ts';
import { details } from './details.ts';
import { dateField, textArea, textField } from './fields.ts';
import { fieldset } from './fieldset.ts';
import { DEFAULT_LOOKS, keepsNativeLook } from './native-look.ts';
import { controlBox, type ControlSource } from './parts.ts';
import { select } from './select.ts';
import { colorValue, meterWidget, progressFraction, rangeFraction } from './values.ts';

const CHECK_SIZE = 13;
const RANGE_SIZE = { inlineSize: 129, blockSize: 16 };
const BUTTON_LABELS: ReadonlyMap<string, string> = new Map([
  ['submit', 'Submit'],
  ['reset', 'Reset'],
  ['button', ''],
]);

function input(source: ControlSource): Box {
  const { element, style } = source;
  const type = element.attributes.get('type')?.toLowerCase() ?? 'text';
  const isNative = style.appearance !== 'none';
  if (type === 'checkbox' || type === 'radio') {
    const size = isNative ? CHECK_SIZE : 0;
    const widget = { kind: type, isChecked: element.attributes.has('checked') } as const;
    const box = controlBox(source, { widget, isNative, inlineSize: size, blockSize: size });
    return isNative ? withoutInsets(box) : box;
  }
  if (type === 'range') {
    return controlBox(source, { widget: { kind: 'range', fraction: rangeFraction(element) }, isNative, ...RANGE_SIZE });
  }
  if (type === 'color') {
    const widget = { kind: 'color', color: colorValue(element) } as const;
    return controlBox(source, { widget, isNative: keepsNativeLook(style, DEFAULT_LOOKS.menu) });
  }
  if (type === 'file') return fileField(source);
  if (BUTTON_LABELS.has(type)) return inputButton(source, BUTTON_LABELS.get(type)!);
  const format = DATE_FORMATS.get(type);
  return format ? dateField(source, type, format) : textField(source, type);
}

/** A native check box or radio button has no border and no padding, whatever the page says. */
function withoutInsets(box: Box): Box {
  const borders = { borderTopWidth: 0, borderRightWidth: 0, borderBottomWidth: 0, borderLeftWidth: 0 };
  const padding = { paddingTop: 0, paddingRight: 0, paddingBottom: 0, paddingLeft: 0 };
  return createBox({ ...box, style: withValues(box.style, { ...borders, ...padding }) });
}

function progress(source: ControlSource): Box {
  const widget = { kind: 'progress', fraction: progressFraction(source.element) } as const;
  return controlBox(source, { widget, isNative: keepsNativeLook(source.style, DEFAULT_LOOKS.bar) });
}

function meter(source: ControlSource): Box {
  return controlBox(source, { widget: meterWidget(source.element), isNative: source.style.appearance !== 'none' });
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
