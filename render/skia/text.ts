import { solid } from '../../engine/display/brush.ts';
import type { Glyphs } from '../../engine/display/display-list.ts';
import { glyphBounds } from '../../engine/display/ink.ts';
import { IDENTITY, multiply, scaling, translation, type Matrix } from '../../engine/geometry/matrix.ts';
import { mapRect, scaleFactors } from '../../engine/geometry/projection.ts';
import { enclosingRect, inflateRect, intersection, isEmpty, type Rect } from '../../engine/geometry/rect.ts';
import { clamp } from '../../engine/geometry/scalar.ts';
import { BLACK, type Color } from '../../engine/syntax/color.ts';
import type { ScaledFace } from '../fonts/scaled-face.ts';
import { drawBlurred } from './blur.ts';
import { styleOf, withStroke } from './brushes.ts';
import { fillLayer } from './layers.ts';
import type { Surface } from './surface.ts';
import { layCharacters, stretchesOf } from './text/copyable.ts';
import { outlineOf, showRun } from './text/glyphs.ts';
import { inkStyle } from './text/ink.ts';

/** Emoji that go into a PDF or an SVG as an image get about this many pixels to the em, so that they bear a zoom. */
const EMOJI_PIXELS = 128;

export function drawText(glyphs: Glyphs, isShadow: boolean, matrix: Matrix, surface: Surface): void {
  const { run, brush, blur } = glyphs;
  const face = run.face as ScaledFace;
  const format = surface.view.vector?.format;
  const isCopied = format === 'pdf' && !isShadow;
  if (face.size === 0) return;
  const bounds = glyphBounds(glyphs);
  const isInSight = (): boolean =>
    !isEmpty(intersection(mapRect(matrix, inflateRect(bounds, face.size)), surface.visibleBounds));
  if (face.shows === 'gaps' || (brush.kind === 'solid' && brush.color.a === 0)) {
    // Transparent text may be what a background is clipped to.
    if (isCopied && isInSight()) layCharacters(run, glyphs.origin, surface);
    return;
  }
  if (blur) {
    return drawBlurred({ brush, blur, bounds }, matrix, surface, (sharp, ...where) =>
      drawSharp({ ...glyphs, brush: sharp }, bounds, ...where),
    );
  }
  if (!isInSight()) return;
  if (isCopied) drawCopyable(glyphs, matrix, surface);
  else if (!face.file.isColor) drawSharp(glyphs, bounds, matrix, surface, format === 'pdf');
  else if (isShadow && brush.kind === 'solid') drawAsImage(glyphs, matrix, surface, brush.color);
  else if (format) drawAsImage(glyphs, matrix, surface);
  else drawSharp(glyphs, bounds, matrix, surface);
}

function drawSharp(glyphs: Glyphs, bounds: Rect, matrix: Matrix, surface: Surface, asShapes: boolean = false): void {
  const { run, origin, brush, stroke } = glyphs;
  const { size, file } = run.face as ScaledFace;
  const style =
    brush.kind === 'solid' && !file.isColor && !glyphs.blur
      ? inkStyle(brush.color, size * scaleFactors(matrix).y, surface)
      : styleOf(brush, bounds, matrix, surface);
  surface.set(stroke ? 'strokeStyle' : 'fillStyle', style);
  if (stroke) {
    withStroke(surface, stroke, () =>
      asShapes ? surface.context.stroke(outlineOf(run, origin)) : showRun(run, origin, surface, 'strokeText'),
    );
  } else if (!asShapes) showRun(run, origin, surface, 'fillText');
  else surface.context.fill(outlineOf(run, origin));
}

function drawCopyable(whole: Glyphs, matrix: Matrix, surface: Surface): void {
  for (const { run, offset, copiesRight } of stretchesOf(whole.run)) {
    const glyphs = { ...whole, run, origin: { x: whole.origin.x + offset, y: whole.origin.y } };
    if ((run.face as ScaledFace).file.isColor) drawAsImage(glyphs, matrix, surface);
    else drawSharp(glyphs, glyphBounds(glyphs), matrix, surface, !copiesRight);
    if (!copiesRight) layCharacters(run, glyphs.origin, surface);
  }
}

/** Colour glyphs have no outlines and ignore the brush. With a `tint`, they make a silhouette in that colour. */
function drawAsImage(glyphs: Glyphs, matrix: Matrix, surface: Surface, tint?: Color): void {
  const bounds = glyphBounds(glyphs);
  const visible = enclosingRect(intersection(mapRect(matrix, bounds), surface.visibleBounds));
  if (isEmpty(visible)) return;
  const pixelSize = glyphs.run.face.size * scaleFactors(matrix).y;
  const density = surface.pixels ? 1 : clamp(Math.round(EMOJI_PIXELS / pixelSize), 1, 4);
  const area = mapRect(scaling(density), visible);
  const layer = surface.layer(area, undefined, scaling(density));
  const toLayer = multiply(multiply(translation(-area.x, -area.y), scaling(density)), matrix);
  layer.setMatrix(toLayer);
  drawSharp(tint ? { ...glyphs, brush: solid(BLACK) } : glyphs, bounds, toLayer, layer);
  const { canvas } = layer.context;
  if (tint) fillLayer({ canvas, area }, tint, 'source-in');
  surface.setMatrix(IDENTITY);
  surface.set('imageSmoothingEnabled', true);
  surface.context.drawImage(canvas, visible.x, visible.y, visible.width, visible.height);
  surface.setMatrix(matrix);
}
