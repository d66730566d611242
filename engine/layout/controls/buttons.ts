import { anonymousStyle, withValues, type ComputedStyle } from '../../style/computed-style.ts';
import type { ComputedValues } from '../../style/table.ts';
import { BLACK } from '../../syntax/color.ts';
import { createBox, type Box, type BoxNode } from '../box.ts';
import { createContainer } from '../tree/containers.ts';
import { DEFAULT_LOOKS, keepsNativeLook } from './native-look.ts';
import { controlBox, ONE_LINE, textOf, widthOfText, type ControlSource } from './parts.ts';
import { isDisabled } from './values.ts';

/** HTML §15.5.3: unless it is a flex or grid container, a button is a block container that centres its content. */
function buttonStyle(style: ComputedStyle): ComputedStyle {
  if (/flex|grid|-webkit-/.test(style.display)) return style;
  const display = style.display.includes('inline') ? 'inline-block' : 'flow-root';
  const isDefault = style.alignContent.keyword === 'normal';
  return withValues(style, {
    display,
    alignContent: isDefault ? { keyword: 'center', modifier: 'safe' } : style.alignContent,
  });
}

export function button({ element, style }: ControlSource, children: readonly BoxNode[]): Box {
  const isNative = keepsNativeLook(style, DEFAULT_LOOKS.button);
  const box = createContainer({ element, style: buttonStyle(style) }, children);
  return createBox({ ...box, control: { widget: { kind: 'button' }, isNative, isDisabled: isDisabled(element) } });
}

export function inputButton(source: ControlSource, defaultLabel: string): Box {
  const label = source.element.attributes.get('value') ?? defaultLabel;
  return button(source, [textOf(source, anonymousStyle(source.style, ONE_LINE), label || '\n')]);
}

/** A button's two pixels of border are counted in, since the native look draws its own. */
const FILE_BUTTON: Partial<ComputedValues> = {
  display: 'inline-block',
  paddingTop: 3,
  paddingRight: 8,
  paddingBottom: 3,
  paddingLeft: 8,
  marginRight: 4,
};

/** HTML §15.5.11: a button and a notice, in the width of 34 digits. */
export function fileField(source: ControlSource): Box {
  const { element, style } = source;
  const lineStyle = anonymousStyle(style, { ...ONE_LINE, overflowX: 'clip', textOverflow: 'ellipsis' });
  const disabled = isDisabled(element);
  const labelStyle = anonymousStyle(lineStyle, { ...FILE_BUTTON, color: { ...BLACK, a: disabled ? 0.3 : 1 } });
  const chooser = createBox({
    kind: 'lines',
    style: labelStyle,
    children: [textOf(source, labelStyle, element.attributes.has('multiple') ? 'Choose Files' : 'Choose File')],
    control: { widget: { kind: 'button' }, isNative: true, isDisabled: disabled },
  });
  const line = createBox({
    kind: 'lines',
    style: lineStyle,
    children: [chooser, textOf(source, lineStyle, 'No file chosen')],
  });
  const inlineSize = Math.ceil(34 * widthOfText('0', source));
  return controlBox(source, { widget: { kind: 'field' }, isNative: false, inlineSize }, [line]);
}
