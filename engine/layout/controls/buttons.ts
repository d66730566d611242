import { isCheckedNow } from '../../dom/state.ts';
import { anonymousStyle, withValues, type ComputedStyle } from '../../style/computed-style.ts';
import { keepsNativeLook } from '../../style/properties/controls.ts';
import type { ComputedValues } from '../../style/table.ts';
import { createBox, type Box, type BoxNode } from '../box.ts';
import { createContainer } from '../tree/containers.ts';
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
  const isNative = keepsNativeLook(style);
  const box = createContainer({ element, style: buttonStyle(style) }, children);
  return createBox({ ...box, control: { widget: { kind: 'button' }, isNative, isDisabled: isDisabled(element) } });
}

export function inputButton(source: ControlSource, defaultLabel: string): Box {
  const label = source.element.attributes.get('value') ?? defaultLabel;
  const style = withValues(source.style, { display: source.style.display.includes('inline') ? 'inline' : 'block' });
  return button({ ...source, style }, [textOf(source, anonymousStyle(style, ONE_LINE), label || '\n')]);
}

const CHECK_SIZE = 13;
// prettier-ignore
const NO_INSETS: Partial<ComputedValues> = {
  borderTopWidth: 0, borderRightWidth: 0, borderBottomWidth: 0, borderLeftWidth: 0,
  paddingTop: 0, paddingRight: 0, paddingBottom: 0, paddingLeft: 0,
};

/** A native check box or radio button has no border and no padding. Any other is a box with its `::before` and `::after`. */
export function check(source: ControlSource, kind: 'checkbox' | 'radio'): Box {
  const { element, style } = source;
  const widget = { kind, isChecked: isCheckedNow(element) };
  if (style.appearance !== 'none') {
    const size = CHECK_SIZE * style.effectiveZoom;
    const control = { widget, isNative: true, inlineSize: size, blockSize: size };
    return controlBox({ ...source, style: withValues(style, NO_INSETS) }, control);
  }
  const atomic = style.display === 'inline' ? withValues(style, { display: 'inline-block' }) : style;
  const box = createContainer({ element, style: atomic }, source.children());
  return createBox({ ...box, control: { widget, isNative: false, isDisabled: isDisabled(element) } });
}

/** HTML §15.5.11: a button and a notice, in the width of 34 digits. */
export function fileField(source: ControlSource): Box {
  const { element, style, styles } = source;
  const lineStyle = anonymousStyle(style, { ...ONE_LINE, overflowX: 'clip', textOverflow: 'ellipsis' });
  const chooserStyle = styles.ofPseudo(element, 'file-selector-button')!;
  const label = textOf(source, chooserStyle, element.attributes.has('multiple') ? 'Choose Files' : 'Choose File');
  const chooser = button({ ...source, style: withValues(chooserStyle, { display: 'inline-block' }) }, [label]);
  const shown = chooserStyle.display === 'none' ? [] : [createBox({ ...chooser, pseudo: 'file-selector-button' })];
  const line = createBox({
    kind: 'lines',
    style: lineStyle,
    children: [...shown, textOf(source, lineStyle, 'No file chosen')],
  });
  const inlineSize = Math.ceil(34 * widthOfText('0', source));
  return controlBox(source, { widget: { kind: 'field' }, isNative: false, inlineSize }, [line]);
}
