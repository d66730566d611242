// A canvas's text is shaped and drawn as the page's is, so it has the same fonts and fallbacks. Skia would use its own.
import { createCanvas, type SKRSContext2D } from '@napi-rs/canvas';
import { inVisualOrder, MAY_BE_RTL } from '../../../engine/host/bidi.ts';
import type { FontDescription, FontMetrics, TextRun } from '../../../engine/host/fonts.ts';
import type { Color } from '../../../engine/syntax/color.ts';
import type { ScaledFace } from '../../fonts/scaled-face.ts';
import type { PageHost } from '../../host.ts';
import type { Surface } from '../../skia/surface.ts';
import { showRun } from '../../skia/text/glyphs.ts';
import { inkStyle } from '../../skia/text/ink.ts';

export interface TextStyle {
  font: FontDescription;
  textAlign: CanvasTextAlign;
  textBaseline: CanvasTextBaseline;
  direction: CanvasDirection;
  letterSpacing: string;
  wordSpacing: string;
}

/** Where a font has no hanging baseline, browsers put it at this share of the ascent. */
const HANGING_SHARE = 0.8;

/** From the alphabetic baseline up to another. */
function heightOf(baseline: CanvasTextBaseline, { ascent, descent }: FontMetrics, size: number): number {
  const top = (size * ascent) / (ascent + descent || 1);
  const heights = { top, middle: top - size / 2, bottom: top - size, hanging: ascent * HANGING_SHARE };
  return { ...heights, alphabetic: 0, ideographic: -descent }[baseline];
}

/** HTML §4.12.5.1.4, the text preparation algorithm. */
export class PreparedText {
  readonly width: number;
  private readonly runs: readonly TextRun[];
  private readonly metrics: FontMetrics;
  /** The share of the width that lies left of the anchor, and how far the alphabetic baseline lies below it. */
  private readonly leftShare: number;
  private readonly drop: number;

  constructor(given: string, style: TextStyle, host: PageHost) {
    const text = given.replace(/[\t\n\f\r]/g, ' ');
    const font = host.font(style.font);
    const isRtl = style.direction === 'rtl';
    const [letterSpacing = 0, wordSpacing = 0] = [style.letterSpacing, style.wordSpacing].map(
      (length) => parseFloat(length) * (length.endsWith('em') ? style.font.size : 1),
    );
    const levels = isRtl || MAY_BE_RTL.test(text) ? host.unicode.bidi(text, isRtl ? 'rtl' : 'ltr').levels : [];
    const runs: (TextRun & { level: number })[] = [];
    for (let start = 0, end = 0; start < text.length; start = end) {
      const level = levels[start] ?? 0;
      while (end < text.length && (levels[end] ?? 0) === level) end++;
      const options = { direction: level % 2 ? 'rtl' : 'ltr', letterSpacing, wordSpacing } as const;
      runs.push(...font.shape(text.slice(start, end), options).map((run) => ({ ...run, level })));
    }
    this.runs = inVisualOrder(runs);
    this.width = runs.reduce((sum, { width }) => sum + width, 0);
    this.metrics = font.metrics;
    this.leftShare = { left: 0, center: 0.5, right: 1, start: Number(isRtl), end: Number(!isRtl) }[style.textAlign];
    this.drop = heightOf(style.textBaseline, font.metrics, style.font.size);
  }

  /** `paint` is the colour of a fill where it is plain. */
  draw(context: SKRSContext2D, paint: Color | 'fill' | 'stroke', x: number, y: number, maxWidth: number): void {
    const squeeze = Math.min(1, maxWidth / this.width);
    const set: Surface['set'] = (key, value) => void (context[key] = value);
    context.save();
    if (squeeze < 1) context.transform(squeeze, 0, 0, 1, x * (1 - squeeze), 0);
    let left = x - this.leftShare * this.width;
    for (const run of this.runs) {
      const { size, shows, file } = run.face as ScaledFace;
      if (typeof paint === 'object' && !file.isColor) {
        context.fillStyle = inkStyle(paint, size, { context, pixels: context.canvas } as Surface);
      }
      const method = paint === 'stroke' ? 'strokeText' : 'fillText';
      if (size > 0 && shows !== 'gaps') showRun(run, { x: left, y: y + this.drop }, { context, set }, method);
      left += run.width;
    }
    context.restore();
  }

  /** The fields of a `TextMetrics`. Most callers want only the width, so the ink is found on demand. */
  measure(): TextMetrics {
    const { width, drop, metrics } = this;
    let known: Record<'left' | 'right' | 'ascent' | 'descent', number> | undefined;
    const ink = () => (known ??= this.measureInk());
    return {
      width,
      fontBoundingBoxAscent: metrics.ascent - drop,
      fontBoundingBoxDescent: metrics.descent + drop,
      emHeightAscent: metrics.ascent - drop,
      emHeightDescent: metrics.descent + drop,
      alphabeticBaseline: 0 - drop,
      hangingBaseline: metrics.ascent * HANGING_SHARE - drop,
      ideographicBaseline: -metrics.descent - drop,
      get actualBoundingBoxLeft() {
        return ink().left;
      },
      get actualBoundingBoxRight() {
        return ink().right;
      },
      get actualBoundingBoxAscent() {
        return ink().ascent - drop;
      },
      get actualBoundingBoxDescent() {
        return ink().descent + drop;
      },
    };
  }

  /** It is drawn on a context that measures what it is given instead. */
  private measureInk(): Record<'left' | 'right' | 'ascent' | 'descent', number> {
    const context = createCanvas(1, 1).getContext('2d');
    const inks: [x: number, metrics: ReturnType<SKRSContext2D['measureText']>][] = [];
    context.fillText = (text, x) => void inks.push([x, context.measureText(text)]);
    this.draw(context, 'fill', 0, 0, Infinity);
    const most = (side: (ink: (typeof inks)[number]) => number) => (inks.length > 0 ? Math.max(...inks.map(side)) : 0);
    return {
      left: most(([x, ink]) => ink.actualBoundingBoxLeft - x),
      right: most(([x, ink]) => ink.actualBoundingBoxRight + x),
      ascent: most(([, ink]) => ink.actualBoundingBoxAscent),
      descent: most(([, ink]) => ink.actualBoundingBoxDescent),
    };
  }
}
