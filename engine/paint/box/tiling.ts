import type { Brush } from '../../display/brush.ts';
import { Recorder } from '../../display/recorder.ts';
import { translation } from '../../geometry/matrix.ts';
import { intersection, isEmpty, rect, type Rect, type Size } from '../../geometry/rect.ts';
import { rectShape, type RectShape } from '../../geometry/shape.ts';
import { concreteSize, fitRatio } from '../../style/images.ts';
import type { LayerSize, RepeatStyle, Repetition } from '../../style/values/layers.ts';
import { resolveLength, type LengthPercentage } from '../../syntax/length.ts';
import type { Position } from '../../syntax/position.ts';
import { fillWithin, type PaintableImage, type PaintAt } from './image.ts';

/** One layer of a background or a mask. */
export interface ImageLayer {
  readonly image: PaintableImage;
  readonly position: Position;
  readonly size: LayerSize;
  readonly repeat: RepeatStyle;
}

/** Where the tiles lie along one axis. */
export interface TileRow {
  /** Of any one tile. */
  readonly start: number;
  readonly size: number;
  /** From one tile to the next. A tile that stands alone has none. */
  readonly period?: number;
}

/** Sizes and places a layer in its positioning area, and paints the tiles that fall in its painting area. */
export function paintImageLayer(layer: ImageLayer, area: Rect, paintingArea: RectShape, recorder: Recorder): void {
  const size = tileSize(layer, area);
  if (isEmpty(size)) return;
  const { image, position, repeat } = layer;
  const x = placeTiles(area.x, area.width, size.width, position.x, repeat.x);
  const y = placeTiles(area.y, area.height, size.height, position.y, repeat.y);
  paintTiles(image.paint, x, y, paintingArea, recorder);
}

/** CSS Backgrounds §2.9. */
function tileSize({ image, size, repeat }: ImageLayer, area: Size): Size {
  const resolve = (value: LengthPercentage | 'auto', basis: number): number | undefined =>
    value === 'auto' ? undefined : Math.max(0, resolveLength(value, basis));
  const isExplicit = typeof size !== 'string';
  const tile = isExplicit
    ? concreteSize(image, { width: resolve(size.width, area.width), height: resolve(size.height, area.height) }, area)
    : fitRatio(image.ratio, area, size);
  if (isEmpty(tile)) return tile;

  let width = repeat.x === 'round' ? roundedTile(tile.width, area.width) : tile.width;
  let height = repeat.y === 'round' ? roundedTile(tile.height, area.height) : tile.height;
  if (isExplicit && repeat.y !== 'round' && size.height === 'auto') height *= width / tile.width;
  else if (isExplicit && repeat.x !== 'round' && size.width === 'auto') width *= height / tile.height;
  return { width, height };
}

/** The nearest size that fits a whole number of times. */
export function roundedTile(size: number, extent: number): number {
  return extent / Math.max(1, Math.round(extent / size));
}

/** CSS Backgrounds §2.4 and §2.6. */
function placeTiles(from: number, extent: number, size: number, offset: LengthPercentage, repeat: Repetition): TileRow {
  const count = Math.floor(extent / size + 1e-6);
  if (repeat === 'space' && count > 1) return { start: from, size, period: (extent - size) / (count - 1) };
  const start = from + resolveLength(offset, extent - size);
  // Tiles of whole pixels stay sharp by starting on one.
  if (repeat === 'repeat' || repeat === 'round') {
    return { start: Number.isInteger(size) ? Math.round(start) : start, size, period: size };
  }
  return { start: Math.round(start), size: Math.max(1, Math.round(start + size) - Math.round(start)) };
}

/** The same row from its first tile in a range, and without a period if that is the only one there. */
function within(row: TileRow, from: number, extent: number): TileRow {
  const { size, period } = row;
  if (!period) return row;
  const start = row.start + Math.floor((from - row.start) / period + 1e-9) * period;
  return { start, size, period: start + period < from + extent - 1e-6 ? period : undefined };
}

/** One item, however many tiles there are. */
export function paintTiles(
  paintTile: PaintAt,
  columns: TileRow,
  rows: TileRow,
  area: RectShape,
  recorder: Recorder,
): void {
  const bounds = area.rect;
  const x = within(columns, bounds.x, bounds.width);
  const y = within(rows, bounds.y, bounds.height);
  const first = rect(x.start, y.start, x.size, y.size);
  const covered = intersection(bounds, {
    ...first,
    width: x.period ? Infinity : x.size,
    height: y.period ? Infinity : y.size,
  });
  if (isEmpty(covered)) return;
  if (!x.period && !y.period) return paintTile(first, area, recorder);

  const tile = rect(0, 0, x.size, y.size);
  const brush: Brush = {
    kind: 'pattern',
    content: Recorder.record((inner) => paintTile(tile, rectShape(tile), inner)),
    tile: rect(0, 0, x.period ?? x.size, y.period ?? y.size),
    matrix: translation(x.start, y.start),
    opacity: 1,
  };
  fillWithin(covered, area, brush, recorder);
}
