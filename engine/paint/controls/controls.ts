import type { Recorder } from '../../display/recorder.ts';
import { flowMode } from '../../geometry/logical.ts';
import { rect, snapRect, type Rect } from '../../geometry/rect.ts';
import { controlOf } from '../../layout/box.ts';
import type { Control } from '../../layout/controls/control.ts';
import { contentBoxOf, paddingBoxOf, type SceneBox } from '../../scene/scene.ts';
import { BLACK, usedColor, WHITE } from '../../syntax/color.ts';
import { paintDecorations } from '../box/decorations.ts';
import { paintOuterShadows } from '../box/shadows.ts';
import type { PaintContext } from '../context.ts';
import { BarPainter } from './bars.ts';
import { paintCheckbox, paintRadio } from './checks.ts';
import { paintArrow, paintCalendar, paintClock, paintGrip } from './icons.ts';
import { paintPanel, paletteOf, type Palette } from './theme.ts';

const PANEL_RADIUS = 2;
/** From the padding edge to the middle of a drop-down's arrow. */
const ARROW_OFFSET = 8;

/** A control's background and border, native or by its style, and then its widget. Its text is ordinary content. */
export function paintControl(node: SceneBox, recorder: Recorder, context: PaintContext): void {
  const control = controlOf(node.fragment.box)!;
  const palette = paletteOf(node.style, control.isDisabled, context.scene.host.settings);
  if (control.isNative) {
    paintOuterShadows(node, recorder.as('shadow'));
    paintNativeBox(node, control, palette, recorder.as('background'));
  } else paintDecorations(node, recorder, context);
  paintWidget(node, control, palette, recorder.as('content'));
}

function paintNativeBox(
  { rect: bounds, style }: SceneBox,
  { widget }: Control,
  palette: Palette,
  recorder: Recorder,
): void {
  const area = snapRect(bounds);
  if (widget.kind === 'checkbox') paintCheckbox(area, widget.isChecked, palette, recorder);
  else if (widget.kind === 'radio') paintRadio(area, widget.isChecked, palette, recorder);
  else if (widget.kind === 'button') paintPanel(area, PANEL_RADIUS, palette.face, palette.faceBorder, recorder);
  else if (widget.kind !== 'range' && widget.kind !== 'thumb' && widget.kind !== 'progress') {
    const fill = widget.kind === 'drop-down' ? palette.field : usedColor(style.backgroundColor, style);
    paintPanel(area, PANEL_RADIUS, fill, palette.border, recorder);
  }
}

function paintWidget(node: SceneBox, control: Control, palette: Palette, recorder: Recorder): void {
  const { widget, isNative } = control;
  const { style } = node;
  const content = contentBoxOf(node);
  const { x, y, width, height } = snapRect(paddingBoxOf(node));
  const ink = palette.field.r > 127 ? BLACK : WHITE;
  const isLtr = style.direction === 'ltr';
  const bar = (): BarPainter => new BarPainter(snapRect(content), flowMode(style), palette, recorder);

  if (widget.kind === 'range' && isNative) bar().range(widget.fraction, widget.ticks);
  else if (widget.kind === 'thumb') bar().thumb(0);
  else if (widget.kind === 'progress' && isNative) bar().progress(widget.fraction);
  else if (widget.kind === 'meter') bar().meter(widget.fraction, widget.region);
  else if (widget.kind === 'date') paintCalendar(iconSquare(content, control, 2, isLtr), ink, recorder);
  else if (widget.kind === 'time') paintClock(iconSquare(content, control, 3, isLtr), ink, recorder);
  else if (widget.kind === 'drop-down' && style.appearance !== 'none') {
    paintArrow(
      { x: isLtr ? x + width - ARROW_OFFSET : x + ARROW_OFFSET, y: y + Math.floor(height / 2) },
      style.color,
      recorder,
    );
  } else if (widget.kind === 'text-area' && style.resize !== 'none') {
    paintGrip({ x: isLtr ? x + width : x, y: y + height }, isLtr ? -1 : 1, recorder);
  }
}

/** The icon of a picker, inside its padding at the end of the field. */
function iconSquare(content: Rect, { endRoom = 0 }: Control, padding: number, isLtr: boolean): Rect {
  const side = Math.max(0, endRoom - 2 * padding);
  const x = isLtr ? content.x + content.width - padding - side : content.x + padding;
  return snapRect(rect(x, content.y + (content.height - side) / 2, side, side));
}
