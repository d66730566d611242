import { numberAttribute } from '../../dom/attributes.ts';
import { currentValue } from '../../dom/state.ts';
import { anonymousStyle, withValues } from '../../style/computed-style.ts';
import { lineHeightOf } from '../../style/font.ts';
import { keepsNativeLook } from '../../style/properties/controls.ts';
import type { ComputedValues } from '../../style/table.ts';
import { createBox, type Box, type BoxNode } from '../box.ts';
import { toLayoutUnit } from '../edges.ts';
import { SCROLLBAR_THICKNESS } from '../scrollbars.ts';
import { NARROW_SPACE, type DateFormat } from './dates.ts';
import { controlBox, fontOf, ONE_LINE, textBlock, textOf, widthOfText, type ControlSource } from './parts.ts';
import { countOf } from './values.ts';

/** A number field keeps room for its arrows, as a text area does for a scrollbar, whether they show or not. */
const ARROWS_ROOM = 15;

/** Browsers do not trust the average character width of these families, and use the width of "0". */
const UNTRUSTED_FAMILIES = /^(?:Courier|Geneva|Gill Sans|Helvetica|Lucida Grande|Monaco|Times)$/;

/** HTML §15.5.6: the average width of a character, and how much wider the widest is. */
function characterWidths(source: ControlSource): { average: number; extra: number } {
  const { averageWidth, maxWidth, zeroWidth } = fontOf(source).metrics;
  const isTrusted =
    averageWidth > 0 && averageWidth <= 1.7 * zeroWidth && !UNTRUSTED_FAMILIES.test(source.style.fontFamily[0]!.name);
  if (!isTrusted) return { average: zeroWidth, extra: 0 };
  const average = Math.max(averageWidth, Math.round(averageWidth));
  return { average, extra: Math.round(maxWidth) - average };
}

/** The value, or for an empty field its placeholder in the style of `::placeholder`. */
function editor(source: ControlSource, value: string, placeholder: string, changes: Partial<ComputedValues>): Box {
  const { element, styles } = source;
  const hintStyle = value === '' && placeholder !== '' && styles.ofPseudo(element, 'placeholder');
  if (!hintStyle) return textBlock(source, value, changes);
  const style = withValues(hintStyle, { ...changes, position: 'static', float: 'none' });
  return createBox({
    kind: 'lines',
    style,
    element,
    pseudo: 'placeholder',
    children: [textOf(source, style, placeholder)],
  });
}

/** With both bounds, a number field is as wide as the longer of them. */
function digitsOf({ element }: ControlSource): number | undefined {
  const [min, max] = [numberAttribute(element, 'min'), numberAttribute(element, 'max')];
  if (min === undefined || max === undefined || element.attributes.get('step') === 'any') return undefined;
  const parts = [min, max, numberAttribute(element, 'step') ?? 1].map((each) => String(each).split('.'));
  const decimals = Math.max(...parts.map(([, fraction]) => (fraction ? fraction.length + 1 : 0)));
  return Math.max(...parts.map(([whole]) => whole!.length)) + decimals;
}

function shownValue({ element }: ControlSource, type: string): string {
  const value = currentValue(element).replace(/[\r\n]/g, '');
  if (type === 'password') return value.replace(/./gsu, '•');
  if (type === 'number') return numberAttribute(element, 'value') === undefined ? '' : value;
  return type === 'email' || type === 'url' ? value.trim() : value;
}

export function textField(source: ControlSource, type: string): Box {
  const { element, style } = source;
  const digits = type === 'number' ? digitsOf(source) : undefined;
  const size = type === 'number' ? digits : countOf(element, 'size');
  const { average, extra } = characterWidths(source);
  const endRoom = type === 'number' && style.appearance !== 'textfield' ? ARROWS_ROOM : 0;
  const fixedSize = Math.ceil((size ?? 20) * (average + style.letterSpacing) + extra) + (digits ? endRoom : 0);
  const inlineSize = style.fieldSizing === 'fixed' ? fixedSize : undefined;

  // The line is never less than normal, or it would cut the glyphs.
  const { metrics } = fontOf(source);
  const isTight = lineHeightOf(style, metrics) < style.fontSize;
  const lineHeight = isTight ? 'normal' : style.lineHeight;
  const blockSize = toLayoutUnit(
    isTight ? metrics.ascent + metrics.descent + metrics.lineGap : lineHeightOf(style, metrics),
  );
  const placeholder = element.attributes.get('placeholder')?.replace(/[\r\n]/g, '') ?? '';
  const changes = {
    ...ONE_LINE,
    lineHeight,
    overflowX: 'clip',
    overflowY: 'clip',
    textOverflow: style.textOverflow,
  } as const;
  const isNative = keepsNativeLook(style);
  return controlBox(source, { widget: { kind: 'field' }, isNative, inlineSize, blockSize, endRoom }, [
    editor(source, shownValue(source, type), placeholder, changes),
  ]);
}

/** HTML §15.5.17. */
export function textArea(source: ControlSource): Box {
  const { element, style } = source;
  const scrolls = style.overflowY === 'auto' || style.overflowY === 'scroll';
  const columns = countOf(element, 'cols') ?? 20;
  const fixedSize = {
    inlineSize: Math.ceil(columns * characterWidths(source).average) + (scrolls ? SCROLLBAR_THICKNESS : 0),
    blockSize: (countOf(element, 'rows') ?? 2) * toLayoutUnit(lineHeightOf(style, fontOf(source).metrics)),
  };
  const control = {
    widget: { kind: 'text-area' },
    isNative: keepsNativeLook(style),
    isMultiline: true,
    ...(style.fieldSizing === 'fixed' && fixedSize),
  } as const;
  const placeholder = element.attributes.get('placeholder') ?? '';
  return controlBox(source, control, [editor(source, currentValue(element), placeholder, { display: 'block' })]);
}

/** A date or a time: its fields, each with a pixel of padding, and room for the icon that opens the picker. */
export function dateField(source: ControlSource, type: string, format: DateFormat): Box {
  const { element, style } = source;
  const lineStyle = anonymousStyle(style, { ...ONE_LINE, overflowX: 'clip' });
  const fieldStyle = anonymousStyle(lineStyle, { display: 'inline', paddingLeft: 1, paddingRight: 1 });
  // Monospace fonts either lack the narrow space or give it the full width.
  const gap = toLayoutUnit(style.fontSize / 5);
  const gapStyle = anonymousStyle(lineStyle, { display: 'inline', paddingLeft: gap });
  const parts = format(currentValue(element), numberAttribute(element, 'step'));
  const children = parts.flatMap((text, index): BoxNode[] => {
    if (text === NARROW_SPACE) return [createBox({ kind: 'inline', style: gapStyle, children: [] })];
    if (index % 2 === 0) return text ? [textOf(source, lineStyle, text)] : [];
    return [createBox({ kind: 'inline', style: fieldStyle, children: [textOf(source, fieldStyle, text)] })];
  });

  const kind = type === 'time' ? 'time' : 'date';
  // A year has room for six digits, unless `max` has fewer.
  const spareDigits = (/^\d{4,6}(?=-)/.exec(element.attributes.get('max') ?? '')?.[0].length ?? 6) - 4;
  const icon =
    kind === 'time'
      ? { size: 1.05 * style.fontSize + 6, gap: 8 }
      : { size: style.fontSize + 4, gap: 1 + Math.round(spareDigits * widthOfText('0', source)) };
  const pattern = parts.length > format('').length ? parts : format('');
  const widths = pattern.map((text) => (text === NARROW_SPACE ? gap : widthOfText(text, source)));
  const textSize = Math.round(widths.reduce((sum, width) => sum + width)) + pattern.length;
  // Pages hide the icon to show one of their own.
  const indicator = source.styles.ofPseudo(element, '-webkit-calendar-picker-indicator');
  const isHidden = indicator?.display === 'none' || indicator?.opacity === 0;
  const control = {
    widget: { kind: isHidden ? 'field' : kind },
    isNative: keepsNativeLook(style),
    inlineSize: toLayoutUnit(textSize + icon.size + icon.gap),
    blockSize: toLayoutUnit(Math.max(icon.size, lineHeightOf(style, fontOf(source).metrics))),
    endRoom: toLayoutUnit(icon.size),
  } as const;
  return controlBox(source, control, [createBox({ kind: 'lines', style: lineStyle, children })]);
}
