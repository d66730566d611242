import { multiply, rotation, translation, type Matrix } from '../../geometry/matrix.ts';
import { BROWSER_TOLERANCE, PathMeasure } from '../../geometry/path-measure.ts';
import { transformPath } from '../../geometry/path.ts';
import { rectOfSize, type Point } from '../../geometry/rect.ts';
import { inVisualOrder } from '../../host/bidi.ts';
import { resolveLength } from '../../syntax/length.ts';
import { parsePathData } from '../../syntax/path-data.ts';
import type { SvgDocument } from '../document.ts';
import { shapeOf } from '../shapes.ts';
import { svgTransformationMatrix } from '../units.ts';
import type { Span } from './characters.ts';
import { isVertical, type TextUnit } from './text-units.ts';

/** A unit, and the matrix from its own axes: x runs along the text from its start, and y down from the dominant baseline. */
export interface PositionedTextUnit {
  readonly unit: TextUnit;
  readonly matrix: Matrix;
}

/** A position along the text and across it. For vertical text, the x axis is turned to point down. */
interface Cursor {
  along: number;
  across: number;
}

/** SVG 2 §11.5: the text layout algorithm, from "apply textLength" on. */
export function positionChunks(chunks: readonly TextUnit[][], root: Span, document: SvgDocument): PositionedTextUnit[] {
  applyTextLength(root, chunks.flat());
  const vertical = isVertical(root);
  const positioned: PositionedTextUnit[] = [];
  let cursor: Cursor = { along: 0, across: 0 };
  let textPath: Span | undefined;
  for (const chunk of chunks) {
    const { first } = chunk[0]!;
    if (first.span.textPath !== textPath) {
      // Text after a path goes on from the end of that path.
      const left = first.span.textPath ? undefined : trackOf(textPath!, document)?.measure;
      cursor = toCursor(left?.at(left.length) ?? { x: 0, y: 0 }, vertical);
      textPath = first.span.textPath;
    }
    const absolute = toCursor({ x: first.x ?? NaN, y: first.y ?? NaN }, vertical);
    if (!Number.isNaN(absolute.along)) cursor.along = absolute.along;
    if (!Number.isNaN(absolute.across) && !textPath) cursor.across = absolute.across;

    const place = textPath ? alongPath(textPath, document) : alongLine(vertical);
    for (const { unit, ...at } of layOutChunk(chunk, cursor, vertical)) {
      const matrix = place(at, unit);
      if (matrix) {
        positioned.push({
          unit,
          matrix: unit.first.rotate ? multiply(matrix, rotation(unit.first.rotate)) : matrix,
        });
      }
    }
  }
  return positioned;
}

function toCursor({ x, y }: Point, vertical: boolean): Cursor {
  return vertical ? { along: y, across: -x } : { along: x, across: y };
}

/** Inner elements first. `units` are those of the span, in logical order. */
function applyTextLength(span: Span, units: readonly TextUnit[]): void {
  let index = 0;
  for (const child of span.children) {
    const start = index;
    while (index < units.length && units[index]!.start < child.end) index++;
    if ('attributes' in child) applyTextLength(child, units.slice(start, index));
  }
  const { attributes } = span;
  const wanted = attributes.size('textLength', isVertical(span) ? 'y' : 'x');
  if (!wanted) return;
  const advances = units.reduce((sum, unit) => sum + unit.advance, 0);
  const spaces = units
    .slice(1)
    .reduce((sum, { first }, i) => sum + units[i]!.gap + ((isVertical(span) ? first.dy : first.dx) ?? 0), 0);
  if (attributes.keyword('lengthAdjust', 'spacing', 'spacingAndGlyphs') !== 'spacingAndGlyphs') {
    for (const unit of units.slice(0, -1)) unit.gap += (wanted - advances - spaces) / (units.length - 1);
  } else if (advances > 0) {
    const factor = Math.max(0, wanted - spaces) / advances;
    for (const unit of units) [unit.advance, unit.stretch] = [unit.advance * factor, unit.stretch * factor];
  }
}

/** Sets the units one after another from the cursor, which it moves, and then applies `text-anchor`. */
function layOutChunk(chunk: readonly TextUnit[], cursor: Cursor, vertical: boolean): (Cursor & { unit: TextUnit })[] {
  const { first } = chunk[0]!;
  const shiftOf = ({ first: { dx = 0, dy = 0 } }: TextUnit): Cursor => toCursor({ x: dx, y: dy }, vertical);
  // A shift across the text holds for all that is written after it, whichever way that runs.
  const across = new Map(chunk.map((unit) => [unit, (cursor.across += shiftOf(unit).across)]));
  cursor.along += shiftOf(chunk[0]!).along;
  const anchor = cursor.along;
  let [low, high] = [Infinity, -Infinity];
  const placed = inVisualOrder(chunk).map((unit) => {
    if (unit.first !== first) cursor.along += shiftOf(unit).along;
    const at = { along: cursor.along, across: across.get(unit)!, unit };
    low = Math.min(low, cursor.along);
    high = Math.max(high, cursor.along + unit.advance);
    cursor.along += unit.advance + unit.gap;
    return at;
  });
  const { textAnchor, direction } = first.span.attributes.style;
  const edge = (textAnchor === 'end') === (direction === 'ltr') ? high : low;
  const aligned = textAnchor === 'middle' ? (low + high) / 2 : edge;
  for (const each of placed) each.along += anchor - aligned;
  return placed;
}

type Placement = (at: Cursor, unit: TextUnit) => Matrix | undefined;

function alongLine(vertical: boolean): Placement {
  return ({ along, across }) =>
    vertical ? multiply(rotation(90), translation(along, across)) : translation(along, across);
}

/** SVG 2 §11.8.3: the middle of each unit goes on the path. One that falls off its ends is not drawn. */
function alongPath(span: Span, document: SvgDocument): Placement {
  const track = trackOf(span, document);
  if (!track) return () => undefined;
  const { measure } = track;
  const offset = span.attributes.lengthPercentage('startOffset') ?? 0;
  const { pathLength = measure.length } = track;
  const authored = resolveLength(offset, pathLength < 0 ? measure.length : pathLength);
  // SVG 2 §9.6.1: a `pathLength` of 0 scales all but 0 to infinity.
  const start = authored && pathLength >= 0 ? authored * (measure.length / pathLength) : authored;
  return ({ along, across }, { advance }) => {
    const point = measure.at(start + along + advance / 2);
    return (
      point &&
      multiply(multiply(translation(point.x, point.y), rotation(point.angle)), translation(-advance / 2, across))
    );
  };
}

/** The path of a `<textPath>`: its own `path` attribute, or else the `<path>` that it refers to. */
function trackOf(
  { attributes }: Span,
  document: SvgDocument,
): { measure: PathMeasure; pathLength?: number } | undefined {
  const { element, viewport } = attributes;
  const data = attributes.text('path');
  if (data) {
    return document.remember(element, 'track', () => ({
      measure: new PathMeasure(parsePathData(data).path, BROWSER_TOLERANCE),
    }));
  }
  const target = document.resolveHref(element, 'path');
  if (!target) return undefined;
  return document.remember(target, 'track', () => {
    const path = document.attributesOf(target, viewport);
    const matrix = svgTransformationMatrix(path.style, rectOfSize(viewport));
    return {
      measure: new PathMeasure(transformPath(shapeOf(path)!.path, matrix), BROWSER_TOLERANCE),
      pathLength: path.number('pathLength'),
    };
  });
}
