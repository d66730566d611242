import { moveBrush, solid, type StrokeStyle } from '../../display/brush.ts';
import type { Glyphs } from '../../display/display-list.ts';
import type { Recorder } from '../../display/recorder.ts';
import { IDENTITY, invert } from '../../geometry/matrix.ts';
import { scaleFactors } from '../../geometry/projection.ts';
import { rectShape } from '../../geometry/shape.ts';
import type { ResolvedContent } from '../../resolve/resolved.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { PlacedRun } from '../../svg/nodes.ts';
import { usedColor } from '../../syntax/color.ts';
import type { SvgPainting } from '../context.ts';
import { recordBrush } from '../effects/record.ts';
import { strokeSpaceMatrix } from './shape.ts';

type RecordedCoat = Pick<Glyphs, 'brush' | 'stroke'>;

/** SVG 2 §11.12: shadows, underlines and overlines, then the glyphs, then the lines through them. */
export function paintGlyphs(
  glyphs: Extract<ResolvedContent, { kind: 'glyphs' }>,
  ownStyle: ComputedStyle,
  recorder: Recorder,
  painting: SvgPainting,
): void {
  const { runs, shadows } = glyphs;
  const coatsIn = (style: ComputedStyle): RecordedCoat[] =>
    glyphs.coats.get(style)!.map((coat) => {
      const brush = recordBrush(coat.brush, painting);
      if (!coat.stroke) return { brush };
      const { x, y } = scaleFactors(strokeSpaceMatrix(style, recorder, painting) ?? IDENTITY);
      return { brush, stroke: scaleStroke(coat.stroke, 1 / Math.sqrt(x * y)) };
    });
  const recorderFor = ({ matrix }: PlacedRun): Recorder =>
    matrix === IDENTITY ? recorder : recorder.transformed(matrix);

  const decorate = (isAboveText: boolean): void => {
    for (const placed of runs) {
      for (const decoration of placed.decorations.filter((each) => each.isAboveText === isAboveText)) {
        const shape = rectShape(decoration.rect);
        for (const { brush, stroke } of coatsIn(decoration.style).map((coat) => inRunSpace(coat, placed))) {
          recorderFor(placed).draw(stroke ? { kind: 'stroke', shape, brush, stroke } : { kind: 'fill', shape, brush });
        }
      }
    }
  };
  const coats = coatsIn(ownStyle);
  for (const shadow of shadows.toReversed()) {
    const brush = solid(usedColor(shadow.color, ownStyle));
    for (const placed of runs) {
      const { run, scale } = placed;
      const origin = { x: placed.origin.x + shadow.x * scale, y: placed.origin.y + shadow.y * scale };
      for (const coat of coats) {
        const blurred = { ...inRunSpace({ ...coat, brush }, placed), blur: (shadow.blur / 2) * scale };
        recorderFor(placed)
          .as('shadow')
          .draw({ kind: 'text', run, origin, ...blurred });
      }
    }
  }
  decorate(false);
  for (const coat of coats) {
    for (const placed of runs) {
      recorderFor(placed).draw({ kind: 'text', run: placed.run, origin: placed.origin, ...inRunSpace(coat, placed) });
    }
  }
  decorate(true);
}

function scaleStroke(stroke: StrokeStyle, factor: number): StrokeStyle {
  const dashes = stroke.dashes.map((dash) => dash * factor);
  return { ...stroke, width: stroke.width * factor, dashes, dashOffset: stroke.dashOffset * factor };
}

/** A glyph may be turned, but its paint stays in the user space of the text. */
function inRunSpace(coat: RecordedCoat, { matrix, scale }: PlacedRun): RecordedCoat {
  if (matrix === IDENTITY) return coat;
  return {
    brush: moveBrush(coat.brush, invert(matrix) ?? IDENTITY),
    stroke: coat.stroke && scaleStroke(coat.stroke, scale),
  };
}
