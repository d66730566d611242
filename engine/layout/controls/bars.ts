import { flowMode, inlineSum } from '../../geometry/logical.ts';
import { withValues, type ComputedStyle } from '../../style/computed-style.ts';
import { keepsNativeLook } from '../../style/properties/controls.ts';
import type { PseudoElement } from '../../style/styles.ts';
import type { ComputedValues } from '../../style/table.ts';
import { percentage } from '../../syntax/length.ts';
import { createBox, type Box } from '../box.ts';
import { intrinsicInsetOf } from '../edges.ts';
import { THUMB_SIZE, TICK } from './control.ts';
import { controlBox, type ControlSource } from './parts.ts';
import { colorValue, isDisabled, meterWidget, progressFraction, rangeFraction, rangeTicks } from './values.ts';

const RANGE_LENGTH = 129;

/** The user-agent sheet has a rule for each part, so each has a style. */
function partStyle({ element, styles }: ControlSource, pseudo: PseudoElement, parent?: ComputedStyle): ComputedStyle {
  return styles.ofPseudo(element, pseudo, parent)!;
}

function partBox(
  { element }: ControlSource,
  pseudo: PseudoElement,
  style: ComputedStyle,
  changes: Partial<ComputedValues>,
  children: readonly Box[] = [],
): Box {
  return createBox({
    kind: 'block',
    element,
    pseudo,
    style: withValues(style, { ...changes, display: 'flow-root' }),
    children,
  });
}

/** Without its native look, a slider is a track with a thumb in it, both in the page's styles. */
export function range(source: ControlSource): Box {
  const fraction = rangeFraction(source.element);
  const ticks = rangeTicks(source.element, source.styles.document);
  const control = { widget: { kind: 'range', fraction, ticks }, inlineSize: RANGE_LENGTH } as const;
  if (source.style.appearance !== 'none') {
    return controlBox(source, { ...control, isNative: true, blockSize: ticks.length > 0 ? 2 * TICK.end : THUMB_SIZE });
  }
  const style = partStyle(source, '-webkit-slider-runnable-track');
  const track = partBox(source, '-webkit-slider-runnable-track', style, {}, [thumb(source, style, fraction)]);
  return controlBox(source, { ...control, isNative: false }, [track]);
}

function thumb(source: ControlSource, track: ComputedStyle, fraction: number): Box {
  const given = partStyle(source, '-webkit-slider-thumb', track);
  const isNative = given.appearance !== 'none';
  const style = isNative ? withValues(given, { width: THUMB_SIZE, height: THUMB_SIZE }) : given;
  const mode = flowMode(style);
  const key = mode.isHorizontal ? 'width' : 'height';
  const length = typeof style[key] === 'number' ? style[key] : 0;
  const outer = length + (style.boxSizing === 'border-box' ? 0 : inlineSum(intrinsicInsetOf(style, mode)));
  const offset = { px: -fraction * outer, percent: 100 * fraction };
  const box = partBox(source, '-webkit-slider-thumb', style, {
    position: 'relative',
    [key]: length,
    [mode.inlineStart]: offset,
  });
  if (!isNative) return box;
  return createBox({
    ...box,
    control: { widget: { kind: 'thumb' }, isNative, isDisabled: isDisabled(source.element) },
  });
}

/** Without its native look, a progress bar is two boxes in the page's styles. */
export function progress(source: ControlSource): Box {
  const fraction = progressFraction(source.element);
  const widget = { kind: 'progress', fraction } as const;
  if (keepsNativeLook(source.style)) return controlBox(source, { widget, isNative: true });
  const style = partStyle(source, '-webkit-progress-bar');
  const done = { [flowMode(style).isHorizontal ? 'width' : 'height']: percentage(100 * (fraction ?? 0)) };
  const value = partBox(source, '-webkit-progress-value', partStyle(source, '-webkit-progress-value', style), done);
  return controlBox(source, { widget, isNative: false }, [partBox(source, '-webkit-progress-bar', style, {}, [value])]);
}

/** A colour well holds a wrapper and, in that, a swatch, both of which the page may style. */
export function colorWell(source: ControlSource): Box {
  const style = partStyle(source, '-webkit-color-swatch-wrapper');
  const fill = { backgroundColor: colorValue(source.element) };
  const swatch = partBox(source, '-webkit-color-swatch', partStyle(source, '-webkit-color-swatch', style), fill);
  const control = { widget: { kind: 'color' }, isNative: keepsNativeLook(source.style) } as const;
  return controlBox(source, control, [partBox(source, '-webkit-color-swatch-wrapper', style, {}, [swatch])]);
}

export function meter(source: ControlSource): Box {
  return controlBox(source, { widget: meterWidget(source.element), isNative: false });
}
