import { PLAIN_STROKE, solid, type Brush } from '../../display/brush.ts';
import { affine } from '../../geometry/matrix.ts';
import type { Point } from '../../geometry/rect.ts';
import { clustersOf } from '../../host/clusters.ts';
import type { TextRun } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import type { TextFragment } from '../../layout/fragment.ts';
import { hasCentralBaseline, isCombined } from '../../layout/inline/orientation.ts';
import type { SceneText } from '../../scene/scene.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { describeFont } from '../../style/font.ts';
import { usedColor, type ComputedColor } from '../../syntax/color.ts';
import type { PaintContext } from '../context.ts';
import type { Recorder } from '../../display/recorder.ts';
import { bulletShape } from './bullet.ts';
import {
  decorationLines,
  paintDecorationLine,
  type DecoratedText,
  type DecorationLine,
  type Ink,
} from './decoration-lines.ts';
import { decoratorsOf, type Decorator } from './decorators.ts';
import { emphasisMarks } from './emphasis.ts';
import { centralBaseline, combinedRuns, uprightRun } from './upright.ts';

/** Text is painted in its own coordinates, where the baseline runs to the right. */
interface TextSpace {
  readonly recorder: Recorder;
  /** The start of the baseline. */
  readonly origin: Point;
  /** A step of 1px right and 1px down on the page, in these coordinates. Shadows do not turn with the text. */
  toLocal(x: number, y: number): Point;
}

const unturned = (x: number, y: number): Point => ({ x, y });

/** Each line starts on a pixel, which keeps the spacing of baselines even. */
function textSpace({ rect, fragment }: SceneText, recorder: Recorder): TextSpace {
  const { lineOffset, baseline } = fragment;
  const { writingMode } = fragment.box.style;
  if (writingMode === 'horizontal-tb') {
    return {
      recorder,
      origin: { x: rect.x, y: Math.round(rect.y - lineOffset) + lineOffset + baseline },
      toLocal: unturned,
    };
  }
  if (writingMode === 'sideways-lr') {
    const origin = { x: -rect.y - rect.height, y: Math.round(rect.x) + baseline };
    return { recorder: recorder.transformed(affine(0, -1, 1, 0, 0, 0)), origin, toLocal: (x, y) => ({ x: -y, y: x }) };
  }
  const origin = { x: rect.y, y: baseline - Math.round(rect.x + rect.width) };
  return { recorder: recorder.transformed(affine(0, 1, -1, 0, 0, 0)), origin, toLocal: (x, y) => ({ x: y, y: -x }) };
}

/** CSS Text Decoration §2.5: in vertical text, Japanese and Korean are underlined on the right. */
function underlineSide({ style }: TextFragment['box']): DecoratedText['side'] {
  if (!hasCentralBaseline(style)) return 'baseline';
  const position = style.textUnderlinePosition;
  return position.includes('right') || (!position.includes('left') && /^(ja|ko)\b/.test(style.webkitLocale))
    ? 'over'
    : 'under';
}

function linesOf(
  { style, inline }: Decorator,
  { rect, fragment, parent }: SceneText,
  { scene: { host } }: PaintContext,
): DecorationLine[] {
  // What comes from a block is drawn as if the block that holds the line had asked for it.
  let decorating = inline ?? parent;
  while (!inline && decorating.fragment.box.kind === 'inline') decorating = decorating.parent!;
  const { metrics } = host.font(describeFont(decorating.style));
  const textMetrics = host.font(describeFont(fragment.box.style)).metrics;
  // An underline keeps to the baseline of the box that asks for it, under superscripts too.
  let baselineShift = -fragment.baselineShift;
  if (inline && baselineShift !== 0 && style.writingMode === 'horizontal-tb') {
    const { border, padding } = inline.fragment;
    baselineShift = inline.rect.y + border.top + padding.top + metrics.ascent - rect.y - fragment.baseline;
  }
  return decorationLines(style, {
    metrics,
    fontSize: decorating.style.fontSize,
    baselineShift,
    textMetrics,
    side: underlineSide(fragment.box),
  });
}

/** CSS Text Decoration §5.1, from the bottom: shadows, underlines and overlines, glyphs, marks, lines through. */
export function paintText(node: SceneText, outer: Recorder, context: PaintContext): void {
  const { fragment } = node;
  const { style, bullet } = fragment.box;
  const { recorder, origin, toLocal } = textSpace(node, outer);
  const tint = (color: ComputedColor): Brush => solid(usedColor(color, style));
  if (bullet) {
    recorder.fill(
      bulletShape(bullet, fragment, { x: origin.x, y: origin.y - fragment.baseline }),
      tint('currentcolor'),
    );
    return;
  }
  const lines = decoratorsOf(node.parent, context.scene).flatMap((decorator) => linesOf(decorator, node, context));
  const marks = style.textEmphasisStyle ? emphasisMarks(fragment, context.scene.host) : [];
  const skipsInk = fragment.isUpright ? 'none' : style.textDecorationSkipInk;

  const paint = (ink: Ink, inner: Recorder): void => {
    const paintLines = (isOverText: boolean): void => {
      for (const line of lines) {
        if (line.isOverText !== isOverText) continue;
        paintDecorationLine(line, fragment.run, skipsInk, ink, ink.brush ?? decorationBrush(line.style), inner);
      }
    };
    paintLines(false);
    if (fragment.isUpright) paintUpright(fragment, ink, inner.at(outer.space, inner.clip), context.scene.host);
    else if (/[^ ]/.test(fragment.run.text)) paintGlyphs(fragment.run, style, ink, inner);
    for (const { run, x, y, isUpright } of marks) {
      const mark = { kind: 'text', run, brush: ink.brush ?? tint(style.textEmphasisColor), blur: ink.blur } as const;
      if (isUpright) inner.at(outer.space, inner.clip).draw({ ...mark, origin: { x: -ink.y - y, y: ink.x + x } });
      else inner.draw({ ...mark, origin: { x: ink.x + x, y: ink.y + y } });
    }
    paintLines(true);
  };
  for (let index = style.textShadow.length - 1; index >= 0; index--) {
    context.scene.host.checkDeadline();
    const shadow = style.textShadow[index]!;
    const { x, y } = toLocal(shadow.x, shadow.y);
    paint(
      { x: origin.x + x, y: origin.y + y, blur: shadow.blur / 2, brush: tint(shadow.color) },
      recorder.as('shadow'),
    );
  }
  paint({ x: origin.x, y: origin.y, blur: 0, brush: undefined }, recorder);
}

/** In browsers, a decoration in `currentcolor` takes the colour that fills the glyphs. */
function decorationBrush(style: ComputedStyle): Brush {
  const color = style.textDecorationColor;
  return solid(usedColor(color === 'currentcolor' ? style.webkitTextFillColor : color, style));
}

function paintGlyphs(run: TextRun, style: ComputedStyle, ink: Ink, recorder: Recorder): void {
  const { blur } = ink;
  const origin = { x: ink.x, y: ink.y };
  const fill = {
    kind: 'text',
    run,
    origin,
    brush: ink.brush ?? solid(usedColor(style.webkitTextFillColor, style)),
    blur,
  } as const;
  const width = style.webkitTextStrokeWidth;
  if (width === 0) return recorder.draw(fill);
  const brush = ink.brush ?? solid(usedColor(style.webkitTextStrokeColor, style));
  const stroke = { ...fill, brush, stroke: { ...PLAIN_STROKE, width } };
  const isStrokeFirst = style.paintOrder.indexOf('stroke') < style.paintOrder.indexOf('fill');
  for (const drawing of isStrokeFirst ? [stroke, fill] : [fill, stroke]) recorder.draw(drawing);
}

/** Upright glyphs are centred in a column, and drawn in the page's own coordinates. `ink` is in those of the line. */
function paintUpright(fragment: TextFragment, ink: Ink, recorder: Recorder, host: Host): void {
  const { run, box } = fragment;
  const middle = centralBaseline(run.face) - ink.y;
  if (isCombined(box.style)) return paintCombined(fragment, { ...ink, x: middle, y: ink.x }, recorder, host);
  let top = ink.x;
  for (const text of clustersOf(run.text)) {
    const glyph = uprightRun(text, run.face);
    paintGlyphs(glyph.run, box.style, { ...ink, x: middle - glyph.run.width / 2, y: top + glyph.baseline }, recorder);
    top += glyph.advance + run.letterSpacing + (text === ' ' ? run.wordSpacing : 0);
  }
}

/** `ink` is at the middle of the top of the text's square. */
function paintCombined({ run, box: { style } }: TextFragment, ink: Ink, recorder: Recorder, host: Host): void {
  const { runs, width, scale, offset } = combinedRuns(run.text, style, host);
  const { ascent, descent } = run.face.metrics;
  const squeezed = recorder.transformed(affine(scale, 0, 0, 1, ink.x + offset, ink.y));
  let x = -width / 2;
  for (const part of runs) {
    paintGlyphs(part, style, { ...ink, x, y: (style.fontSize + ascent - descent) / 2 }, squeezed);
    x += part.width;
  }
}
