import { IDENTITY, invert } from '../../geometry/matrix.ts';
import { scaleFactors } from '../../geometry/projection.ts';
import { rectShape } from '../../geometry/shape.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { GlyphsContent, PlacedRun, SvgNode } from '../../svg/nodes.ts';
import { BLACK, usedColor } from '../../syntax/color.ts';
import { solid, type Brush, type StrokeStyle } from '../brush.ts';
import type { Recorder } from '../recorder.ts';
import { brushOf, moveBrush } from './paint-servers.ts';
import type { SvgPainting } from './painting.ts';
import { strokeSpaceMatrix, strokeStyleOf } from './shape.ts';

/** One coat of paint: a fill, or where it has a stroke style, an outline. */
interface Coat {
  readonly brush: Brush;
  readonly stroke?: StrokeStyle;
}

/** SVG 2 §11.12: shadows, underlines and overlines, then the glyphs, then the lines through them. */
export function paintGlyphs(node: SvgNode<GlyphsContent>, recorder: Recorder, painting: SvgPainting): void {
  const { runs } = node.content;
  const coatsIn = (style: ComputedStyle): Coat[] =>
    painting.isClipPath ? [{ brush: solid(BLACK) }] : coatsOf({ ...node, style }, recorder, painting);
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
  const coats = coatsIn(node.style);
  for (const shadow of painting.isClipPath ? [] : node.style.textShadow.toReversed()) {
    const brush = solid(usedColor(shadow.color, node.style));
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

function coatsOf(node: SvgNode, recorder: Recorder, painting: SvgPainting): Coat[] {
  const { style, viewport } = node;
  return style.paintOrder.flatMap((layer): Coat[] => {
    const brush = layer !== 'markers' && brushOf(node, layer, recorder.space, painting);
    if (!brush) return [];
    if (layer === 'fill') return [{ brush }];
    const { x, y } = scaleFactors(strokeSpaceMatrix(style, recorder, painting) ?? IDENTITY);
    const stroke = scaleStroke(strokeStyleOf(style, viewport), 1 / Math.sqrt(x * y));
    return stroke.width > 0 ? [{ brush, stroke }] : [];
  });
}

function scaleStroke(stroke: StrokeStyle, factor: number): StrokeStyle {
  const dashes = stroke.dashes.map((dash) => dash * factor);
  return { ...stroke, width: stroke.width * factor, dashes, dashOffset: stroke.dashOffset * factor };
}

/** A glyph may be turned, but its paint stays in the user space of the text. */
function inRunSpace(coat: Coat, { matrix, scale }: PlacedRun): Coat {
  if (matrix === IDENTITY) return coat;
  return {
    brush: moveBrush(coat.brush, invert(matrix) ?? IDENTITY),
    stroke: coat.stroke && scaleStroke(coat.stroke, scale),
  };
}
