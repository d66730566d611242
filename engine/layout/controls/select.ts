import { isHtml, type Element } from '../../dom/nodes.ts';
import { anonymousStyle } from '../../style/computed-style.ts';
import { lineHeightOf } from '../../style/font.ts';
import { keepsNativeLook } from '../../style/properties/controls.ts';
import type { Box } from '../box.ts';
import { createContainer } from '../tree/containers.ts';
import { controlBox, fontOf, ONE_LINE, textBlock, widthOfText, type ControlSource } from './parts.ts';
import { countOf, labelOf, optionsOf, selectedOption } from './values.ts';

/** HTML §15.5.16. */
export function select(source: ControlSource): Box {
  const { element } = source;
  const rows = countOf(element, 'size') ?? (element.attributes.has('multiple') ? 4 : 1);
  return rows > 1 || element.attributes.has('multiple') ? listBox(source, rows) : dropDown(source);
}

/** Shows the selected option, and is as wide as the widest. The arrow stays even where the native look goes. */
function dropDown(source: ControlSource): Box {
  const { element, style, host } = source;
  const options = optionsOf(element);
  const indented = (option: Element): string => (isHtml(option.parent, 'optgroup') ? '    ' : '') + labelOf(option);
  let widest = 0;
  const selected = selectedOption(options);
  const measured = style.fieldSizing === 'content' ? options.filter((option) => option === selected) : options;
  for (const option of style.contain.includes('size') ? [] : measured) {
    host.checkDeadline();
    widest = Math.max(widest, widthOfText(indented(option), source));
  }

  const hasArrow = style.appearance !== 'none';
  const [startRoom, endRoom] = hasArrow ? [4, 16] : [0, 0];
  const { metrics } = fontOf(source);
  const label = textBlock(source, selected ? labelOf(selected) : '', {
    ...ONE_LINE,
    overflowX: 'clip',
    textOverflow: style.textOverflow,
    lineHeight: hasArrow ? metrics.ascent + metrics.descent : style.lineHeight,
  });
  const control = {
    widget: { kind: 'drop-down' },
    isNative: keepsNativeLook(style),
    inlineSize: Math.ceil(widest) + startRoom + endRoom,
    blockSize: hasArrow ? metrics.ascent + metrics.descent + 2 : undefined,
    startRoom,
    endRoom,
  } as const;
  return controlBox(source, control, [label]);
}

/** Its options are ordinary blocks. The height of a row follows the user-agent sheet's rule for them. */
function listBox(source: ControlSource, rows: number): Box {
  const { style } = source;
  const rowSize = Math.ceil(Math.max(1.2 * style.fontSize - 0.01, lineHeightOf(style, fontOf(source).metrics))) + 1;
  const options = source.children().flatMap((child) => (child.kind === 'text' ? [] : withLabel(child)));
  const isNative = keepsNativeLook(style);
  const blockSize = style.fieldSizing === 'content' ? undefined : rows * rowSize;
  return controlBox(source, { widget: { kind: 'field' }, isNative, isMultiline: true, blockSize }, [
    createContainer({ style: anonymousStyle(style, { display: 'block' }) }, options),
  ]);
}

/** An option's `label` stands in for its text. */
function withLabel(box: Box): Box {
  const { element, style } = box;
  const text = isHtml(element, 'option') && element!.attributes.get('label');
  return text ? createContainer({ element, style }, [{ kind: 'text', style, element: element!, text }]) : box;
}
