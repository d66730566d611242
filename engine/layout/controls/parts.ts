import type { Element } from '../../dom/nodes.ts';
import type { Font } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import { anonymousStyle, type ComputedStyle } from '../../style/computed-style.ts';
import { describeFont } from '../../style/font.ts';
import type { Styles } from '../../style/styles.ts';
import type { ComputedValues } from '../../style/table.ts';
import { createBox, type Box, type BoxNode, type TextBox } from '../box.ts';
import type { GeneratedContent } from '../generated/content.ts';
import type { Control } from './control.ts';
import { isDisabled } from './values.ts';

/** A control's element, and what is needed to give it boxes. */
export interface ControlSource {
  readonly element: Element;
  readonly style: ComputedStyle;
  readonly styles: Styles;
  readonly host: Host;
  readonly generated: GeneratedContent;
  /** Builds the boxes of its children, for the few controls that show them. */
  children(): readonly BoxNode[];
}

export const ONE_LINE = { display: 'block', whiteSpaceCollapse: 'preserve', textWrapMode: 'nowrap' } as const;

export function fontOf({ style, host }: ControlSource): Font {
  return host.font(describeFont(style));
}

export function widthOfText(text: string, source: ControlSource): number {
  const { direction, letterSpacing, wordSpacing } = source.style;
  const runs = fontOf(source).shape(text, { direction, letterSpacing, wordSpacing });
  return runs.reduce((width, run) => width + run.width, 0);
}

export function textOf({ element }: ControlSource, style: ComputedStyle, text: string): TextBox {
  return { kind: 'text', style, element, text };
}

/** An anonymous block of text. With white space preserved, it has a line, and so a baseline, even when empty. */
export function textBlock(source: ControlSource, text: string, changes: Partial<ComputedValues>): Box {
  const style = anonymousStyle(source.style, changes);
  return createBox({ kind: 'lines', style, children: [textOf(source, style, text || '\n')] });
}

export function controlBox(
  { element, style }: ControlSource,
  control: Omit<Control, 'isDisabled'>,
  children: readonly Box[] = [],
): Box {
  return createBox({
    kind: 'control',
    element,
    style,
    children,
    control: { ...control, isDisabled: isDisabled(element) },
  });
}
