import { polylinePath, type PathSegment } from '../../geometry/path.ts';
import { rect } from '../../geometry/rect.ts';
import { clamp } from '../../geometry/scalar.ts';
import { pathShape, rectShape } from '../../geometry/shape.ts';
import type { FontMetrics, Interval, TextRun } from '../../host/fonts.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { resolveLength } from '../../syntax/length.ts';
import { PLAIN_STROKE, type Brush } from '../../display/brush.ts';
import type { Recorder } from '../../display/recorder.ts';

/** One line of a decoration. Offsets are down from the text's baseline. */
export interface DecorationLine {
  readonly style: ComputedStyle;
  readonly isOverText: boolean;
  /** Of its top edge. */
  readonly offset: number;
  readonly thickness: number;
  /** From there to the second line of a double one, or to the axis of a wavy one. */
  readonly gap: number;
}

/** What the lines of one decorating box depend on. */
export interface DecoratedText {
  /** The decorating box's font, and how far below the text's baseline its own is. */
  readonly metrics: FontMetrics;
  readonly fontSize: number;
  readonly baselineShift: number;
  readonly textMetrics: FontMetrics;
  /** In vertical text an underline goes beside the glyphs, on one side or the other. */
  readonly side: 'baseline' | 'under' | 'over';
}

type SkipInk = ComputedStyle['textDecorationSkipInk'];

/** With `auto`, a line runs through Chinese, Japanese and Korean, and through the strokes of a URL. */
const NOT_SKIPPED = /^[/\\_\u1100-\u11ff\u2e80-\ua4cf\uac00-\ud8bf\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef]/;
const WIDEST_INK_GAP = 13;
/** The largest font size. Skia takes seconds to stroke waves that are far thicker. */
const THICKEST = 10_000;
const MOST_WAVES = 20_000;

function thicknessOf({ textDecorationThickness: value }: ComputedStyle, { metrics, fontSize }: DecoratedText): number {
  if (value === 'auto') return Math.max(1, fontSize / 10);
  const given = value === 'from-font' ? metrics.underlineThickness : Math.round(resolveLength(value, fontSize));
  return clamp(given, 1, THICKEST);
}

function underlineOffset(
  style: ComputedStyle,
  thickness: number,
  { metrics, fontSize, baselineShift, textMetrics, side }: DecoratedText,
): number {
  const { textUnderlineOffset: value, textUnderlinePosition: position } = style;
  const offset = value === 'auto' ? 0 : resolveLength(value, fontSize);
  if (side === 'over') return Math.floor(-textMetrics.ascent - offset) - Math.floor(thickness);
  // In vertical text the em box is centred on the content area.
  if (side === 'under') return Math.floor((textMetrics.descent - textMetrics.ascent + fontSize) / 2 + offset) + 1;
  if (position.includes('under')) {
    return Math.floor(textMetrics.emDescent + offset) + 1;
  }
  if (position.includes('from-font')) return baselineShift + Math.round(metrics.underlineOffset + offset);
  return baselineShift + (value === 'auto' ? Math.max(1, Math.ceil(thickness / 2)) : Math.round(offset));
}

/** CSS Text Decoration §2. Where the specification leaves a position to the browser, it is Chromium's. */
export function decorationLines(style: ComputedStyle, text: DecoratedText): DecorationLine[] {
  const thickness = thicknessOf(style, text);
  const { ascent, descent } = text.textMetrics;
  const gap = thickness + 1;
  const outward = text.side === 'over' ? -gap : gap;
  return style.textDecorationLine.flatMap((line): DecorationLine | [] => {
    const common = { style, thickness, isOverText: line === 'line-through' };
    if (line === 'underline') return { ...common, offset: underlineOffset(style, thickness, text), gap: outward };
    if (line === 'overline') {
      return { ...common, offset: text.side === 'over' ? descent : -ascent - Math.floor(thickness), gap: -outward };
    }
    if (line === 'blink') return [];
    return {
      ...common,
      offset: -ascent / 3 - thickness / 2,
      gap: style.textDecorationStyle === 'wavy' ? 0 : Math.floor(gap),
    };
  });
}

const waveHeight = (thickness: number): number => 0.5 + Math.round(3 * thickness + 0.5);

/** How far a line's ink reaches up and down from the baseline. */
function bandOf({ style, offset, thickness, gap }: DecorationLine): [number, number] {
  if (style.textDecorationStyle === 'double') return [offset + Math.min(0, gap), offset + thickness + Math.max(0, gap)];
  if (style.textDecorationStyle !== 'wavy') return [offset, offset + thickness];
  const reach = 0.29 * waveHeight(thickness) + thickness / 2;
  return [offset + gap - reach, offset + gap + reach + 1];
}

/** CSS Text Decoration §2.10.4: the stretches of a line that stay clear of the glyphs, from the start of the run. */
function clearStretches(line: DecorationLine, run: TextRun, skipsInk: SkipInk): Interval[] {
  const stretches: Interval[] = [];
  const margin = Math.min(line.thickness, WIDEST_INK_GAP);
  const [top, bottom] = bandOf(line);
  let start = 0;
  for (const ink of skipsInk !== 'none' && !line.isOverText
    ? run.face.intercepts(
        run,
        top + 0.5,
        Math.max(bottom - 0.5, top + 0.6),
        skipsInk === 'auto' ? NOT_SKIPPED : undefined,
      )
    : []) {
    if (ink.start - margin > start) stretches.push({ start, end: Math.min(run.width, ink.start - margin) });
    start = Math.max(start, ink.end + margin);
  }
  if (start < run.width) stretches.push({ start, end: run.width });
  return stretches;
}

function wavePath(left: number, right: number, y: number, thickness: number): PathSegment[] {
  const length = 1 + 2 * Math.round(2 * thickness + 0.5);
  const height = waveHeight(thickness);
  const path: PathSegment[] = [{ kind: 'move', to: { x: left - length, y } }];
  for (let x = left - length; x < right + length && path.length < MOST_WAVES; x += length) {
    const middle = x + length / 2;
    path.push({
      kind: 'curve',
      control1: { x: middle, y: y + height },
      control2: { x: middle, y: y - height },
      to: { x: x + length, y },
    });
  }
  return path;
}

/** Where and with what a run is drawn: once for each shadow, and once for itself. */
export interface Ink {
  readonly x: number;
  readonly y: number;
  readonly blur: number;
  /** A shadow has one colour for everything. */
  readonly brush: Brush | undefined;
}

/** Lines are snapped to pixels, so that those of neighbouring runs meet without a seam. */
export function paintDecorationLine(
  line: DecorationLine,
  run: TextRun,
  skipsInk: SkipInk,
  { x, y, blur }: Ink,
  brush: Brush,
  recorder: Recorder,
): void {
  const { offset, thickness, gap } = line;
  const kind = line.style.textDecorationStyle;
  const width = Math.floor(thickness);
  const top = Math.round(y + offset);
  const [bandTop, bandBottom] = bandOf(line);
  for (const stretch of clearStretches(line, run, skipsInk)) {
    const [left, right] = [Math.round(x + stretch.start), Math.round(x + stretch.end)];
    if (right <= left) continue;
    if (kind === 'solid' || kind === 'double' || blur > 0) {
      for (const at of kind === 'double' ? [top, Math.round(y + offset + gap)] : [top]) {
        recorder.draw({ kind: 'fill', shape: rectShape(rect(left, at, right - left, width)), brush, blur });
      }
      continue;
    }
    const clipped = recorder.clipped(
      rectShape(rect(left, Math.floor(y + bandTop) - 1, right - left, Math.ceil(bandBottom - bandTop) + 3)),
    );
    if (kind === 'wavy') {
      const shape = pathShape(wavePath(x, x + stretch.end, Math.round(y + offset + gap) + 0.5, thickness));
      clipped.draw({ kind: 'stroke', shape, brush, stroke: { ...PLAIN_STROKE, width: thickness } });
      continue;
    }
    const isRound = kind === 'dotted' && width > 3;
    const dashed = width < 3 ? [3, 2] : [2, 1];
    const dotted = isRound ? [0, 2] : [1, 1];
    const dashes = kind === 'dashed' ? dashed : dotted;
    const ends = [Math.round(x) + (isRound ? width / 2 : 0), right].map((at) => ({ x: at, y: top + width / 2 }));
    const stroke = {
      ...PLAIN_STROKE,
      width,
      cap: isRound ? 'round' : 'butt',
      dashes: dashes.map((dash) => dash * width),
    } as const;
    clipped.draw({ kind: 'stroke', shape: pathShape(polylinePath(ends)), brush, stroke });
  }
}
