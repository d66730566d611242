import type { Canvas } from '@napi-rs/canvas';
import type { DisplayItem, Plane } from '../../engine/display/display-list.ts';
import { filtersBackdrop } from '../../engine/display/effects.ts';
import { inkOf } from '../../engine/display/ink.ts';
import {
  flatten,
  IDENTITY,
  invert,
  multiply,
  product,
  scaling,
  translation,
  type Matrix,
} from '../../engine/geometry/matrix.ts';
import { pointsOf, polygonPath } from '../../engine/geometry/path.ts';
import { clipPolygon, hasPerspective, mapPoint, mapPolygon, mapRect } from '../../engine/geometry/projection.ts';
import {
  boundsOfPoints,
  corners,
  EMPTY_RECT,
  enclosingRect,
  inflateRect,
  intersection,
  isEmpty,
  rectOfSize,
  type Point,
  type Rect,
  type Size,
} from '../../engine/geometry/rect.ts';
import { pathShape, type Shape } from '../../engine/geometry/shape.ts';
import { matrixBetween } from '../../engine/scene/spaces.ts';
import type { Work } from '../work.ts';
import { composite, readBack } from './layers.ts';
import { traceShape } from './shapes.ts';
import { Surface, type Painter } from './surface.ts';
import { warp } from './warp.ts';

/** A texture has at most this many pixels for each that its plane covers, and may always have the fewest. */
const MOST_TEXELS_PER_PIXEL = 12;
const FEWEST_TEXELS = 250_000;
const LONGEST_TEXTURE_SIDE = 8192;

/** Draws a plane. The canvas knows no perspective, so a foreshortened one is drawn flat and then warped. */
export function* drawPlane(item: DisplayItem<Plane>, surface: Surface): Work {
  const matrix = flatten(surface.matrixOf(item.space));
  const { items, portion } = item.drawing;
  if (portion) surface.save();
  const piece = portion && clipToPortion(portion, matrix, surface);
  if (hasPerspective(matrix)) yield* drawWarped(item, matrix, piece, surface);
  else yield* surface.painter.steps(items, surface, item.clip);
  if (portion) surface.restore();
}

/** Without antialiasing, so that each pixel along a cut belongs to exactly one piece and no seam shows. Gives its bounds. */
function clipToPortion(portion: Shape, matrix: Matrix, surface: Surface): Rect {
  const { context } = surface;
  const outline = mapPolygon(matrix, portion.kind === 'path' ? pointsOf(portion.path) : []);
  const polygon = clipToRect(outline, inflateRect(surface.bounds, 1));
  surface.setMatrix(IDENTITY);
  context.antialias = 'none';
  context.clip(traceShape(context, pathShape(polygonPath(polygon))));
  context.antialias = 'default';
  return polygon.length > 0 ? enclosingRect(boundsOfPoints(polygon)) : EMPTY_RECT;
}

function clipToRect(polygon: readonly Point[], { x, y, width, height }: Rect): Point[] {
  const sides = [
    (p: Point) => p.x - x,
    (p: Point) => p.y - y,
    (p: Point) => x + width - p.x,
    (p: Point) => y + height - p.y,
  ];
  return sides.reduce(clipPolygon, [...polygon]);
}

/** All the pieces of a plane have the same texture, so that they meet exactly. Each warps only its own part. */
function* drawWarped(
  { drawing, space, clip }: DisplayItem<Plane>,
  matrix: Matrix,
  piece: Rect | undefined,
  surface: Surface,
): Work {
  const inverse = invert(matrix);
  const ink = inkOf(drawing.items, (each) => flatten(matrixBetween(each, space, 'paintMatrix')), clip);
  if (!inverse || !ink) return;
  const onScreen = clipToRect(mapPolygon(matrix, corners(ink)), inflateRect(surface.visibleBounds, 1));
  const whole = intersection(
    enclosingRect(inflateRect(boundsOfPoints(onScreen), 1)),
    enclosingRect(surface.visibleBounds),
  );
  const area = piece ? intersection(whole, piece) : whole;
  if (onScreen.length < 3 || isEmpty(area)) return;

  // Only what can be seen gets a texture, and a clear border around it gives the plane smooth edges.
  const visible = onScreen.map((point) => mapPoint(inverse, point));
  const source = boundsOfPoints(visible);
  const density = textureDensity(matrix, visible, source, whole);
  const texels = inflateRect(
    enclosingRect({
      x: source.x * density.x,
      y: source.y * density.y,
      width: source.width * density.x,
      height: source.height * density.y,
    }),
    1,
  );
  const toTexture = multiply(translation(-texels.x, -texels.y), scaling(density.x, density.y));
  const { painter } = surface;
  const beneath = drawing.items.some(filtersBackdrop)
    ? yield* warpedBackdrop(surface, texels, multiply(matrix, invert(toTexture) ?? IDENTITY))
    : undefined;
  const texture = Surface.offscreen(texels, { matrix: toTexture, space, clip, beneath }, painter);
  yield* painter.steps(drawing.items, texture);
  const canvas = yield* warped(
    texture.context.canvas,
    area,
    product(toTexture, inverse, translation(area.x, area.y)),
    painter,
  );
  // In the texture there was nothing to blend with.
  const only = drawing.items.length === 1 ? drawing.items[0]!.drawing : undefined;
  composite({ canvas, area }, surface, only?.kind === 'group' ? only.effects.blendMode : undefined, 1, drawing.items);
  for (const each of [beneath, texture.context.canvas, canvas]) if (each) painter.release(each);
}

/** What lies behind a plane, as its texture sees it. */
function* warpedBackdrop(surface: Surface, size: Size, toSurface: Matrix): Work<Canvas | undefined> {
  const behind = readBack(surface, inflateRect(mapRect(toSurface, rectOfSize(size)), 4));
  const toBehind = behind && multiply(translation(-behind.area.x, -behind.area.y), toSurface);
  return behind && (yield* warped(behind.canvas, size, toBehind!, surface.painter));
}

/** A new canvas, each pixel of which is found in `source` by the matrix. */
function* warped(source: Canvas, size: Size, toSource: Matrix, painter: Painter): Work<Canvas> {
  const canvas = painter.createCanvas(size);
  const context = canvas.getContext('2d');
  const image = context.createImageData(size.width, size.height);
  yield* warp({ data: source.data(), width: source.width, height: source.height }, image, toSource);
  context.putImageData(image, 0, 0);
  return canvas;
}

/** Texels per local unit: enough for the corner that is magnified most, so that text stays sharp as it comes closer. */
function textureDensity(matrix: Matrix, visible: readonly Point[], source: Rect, area: Rect): Point {
  const STEP = 1e-3;
  const along = (dx: number, dy: number): number =>
    visible.reduce((most, point) => {
      const [from, to] = [mapPoint(matrix, point), mapPoint(matrix, { x: point.x + dx, y: point.y + dy })];
      return Math.max(most, Math.hypot(to.x - from.x, to.y - from.y) / STEP);
    }, STEP);
  // Glyphs are rasterized best when both axes have one scale, so the sharper axis lifts the other part of the way.
  const [wantedX, wantedY] = [along(STEP, 0), along(0, STEP)];
  const x = Math.min(Math.max(wantedX, wantedY / 2), LONGEST_TEXTURE_SIDE / source.width);
  const y = Math.min(Math.max(wantedY, wantedX / 2), LONGEST_TEXTURE_SIDE / source.height);
  const budget = Math.max(FEWEST_TEXELS, MOST_TEXELS_PER_PIXEL * area.width * area.height);
  const reduction = Math.min(1, Math.sqrt(budget / (source.width * x * source.height * y)));
  return { x: x * reduction, y: y * reduction };
}
