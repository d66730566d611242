import type { Recorder } from '../../display/recorder.ts';
import {
  outsetRect,
  rect,
  scaleEdges,
  snapRect,
  type Edges,
  type Rect,
  type Side,
  type Size,
} from '../../geometry/rect.ts';
import { rectShape } from '../../geometry/shape.ts';
import type { Host } from '../../host/host.ts';
import type { PaintedBox } from '../../scene/edges.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { concreteSize } from '../../style/images.ts';
import { isMultiple } from '../../style/properties/border-image.ts';
import { resolveLength } from '../../syntax/length.ts';
import { paintableImage, type PaintableImage } from './image.ts';
import { paintTiles, roundedTile, type TileRow } from './tiling.ts';

/** One of the three columns or rows: where it is in the image, and where it goes. */
interface Band {
  readonly source: number;
  readonly sourceSize: number;
  readonly start: number;
  readonly size: number;
}

type Repeat = ComputedStyle['borderImageRepeat']['x'];

function edgesFrom(value: (side: Side, axis: keyof Size) => number): Edges {
  return {
    top: value('top', 'height'),
    right: value('right', 'width'),
    bottom: value('bottom', 'height'),
    left: value('left', 'width'),
  };
}

/** CSS Backgrounds §5. Says whether there was an image, which then takes the place of the border styles. */
export function paintBorderImage(node: PaintedBox, recorder: Recorder, host: Host): boolean {
  const { style } = node;
  const image = style.borderImageSource !== 'none' && paintableImage(style.borderImageSource, style, host);
  if (!image) return false;
  const area = borderImageArea(node);
  const size = concreteSize(image, {}, area);
  const slices = edgesFrom((side, axis) =>
    Math.min(size[axis], resolveLength(style.borderImageSlice.offsets[side], size[axis])),
  );
  const widths = widthsOf(node, area, slices, image);
  const columns = bandsOf(size.width, [slices.left, slices.right], area.x, area.width, [widths.left, widths.right]);
  const rows = bandsOf(size.height, [slices.top, slices.bottom], area.y, area.height, [widths.top, widths.bottom]);

  rows.forEach((row, j) => {
    columns.forEach((column, i) => {
      if (i === 1 && j === 1 && !style.borderImageSlice.fillsMiddle) return;
      if (!scaleOf(row) || !scaleOf(column)) return;
      // CSS Backgrounds §5.2: an edge keeps its proportions, and the middle is scaled like the top and the left.
      const scaleAlong = (across: readonly Band[], index: number): number =>
        index === 1 ? scaleOf(across[0]!) || scaleOf(across[2]!) || 1 : scaleOf(across[index]!);
      const x = tilesOf(column, i === 1 ? style.borderImageRepeat.x : 'stretch', scaleAlong(rows, j));
      const y = tilesOf(row, j === 1 ? style.borderImageRepeat.y : 'stretch', scaleAlong(columns, i));
      const source = rect(column.source, row.source, column.sourceSize, row.sourceSize);
      const region = rectShape(rect(column.start, row.start, column.size, row.size));
      if (x && y) paintTiles(image.crop(source, size), x, y, region, recorder);
    });
  });
  return true;
}

function borderImageArea({ rect: box, style, fragment }: PaintedBox): Rect {
  const outsets = edgesFrom((side) => {
    const outset = style.borderImageOutset[side];
    return isMultiple(outset) ? outset.times * fragment.border[side] : outset;
  });
  return snapRect(outsetRect(box, outsets));
}

/** CSS Backgrounds §5.3. Where opposite sides would overlap, all of them shrink by one factor. */
function widthsOf({ style, fragment }: PaintedBox, area: Size, slices: Edges, image: PaintableImage): Edges {
  const widths = edgesFrom((side, axis) => {
    const width = style.borderImageWidth[side];
    if (width === 'auto') return image[axis] === undefined ? fragment.border[side] : slices[side];
    return isMultiple(width) ? width.times * fragment.border[side] : Math.max(0, resolveLength(width, area[axis]));
  });
  const factor = Math.min(1, area.width / (widths.left + widths.right), area.height / (widths.top + widths.bottom));
  return scaleEdges(widths, factor);
}

function bandsOf(
  imageSize: number,
  slices: [number, number],
  start: number,
  size: number,
  widths: [number, number],
): Band[] {
  // Where the two meet they are rounded alike, so as to leave no gap.
  const meet = widths[0] + widths[1] > size - 0.01;
  const first = meet ? Math.round(widths[0]) : Math.floor(widths[0] + 0.01);
  const last = meet ? size - first : Math.floor(widths[1] + 0.01);
  return [
    { source: 0, sourceSize: slices[0], start, size: first },
    {
      source: slices[0],
      sourceSize: imageSize - slices[0] - slices[1],
      start: start + first,
      size: size - first - last,
    },
    { source: imageSize - slices[1], sourceSize: slices[1], start: start + size - last, size: last },
  ];
}

/** 0 for a band that shows nothing. */
function scaleOf({ size, sourceSize }: Band): number {
  return size > 0 && sourceSize > 0 ? size / sourceSize : 0;
}

/** CSS Backgrounds §5.5. Nothing where `space` has no room for a tile. */
function tilesOf({ start, size: extent, sourceSize }: Band, repeat: Repeat, scale: number): TileRow | undefined {
  const size = sourceSize * scale;
  if (repeat === 'stretch') return { start, size: extent };
  if (repeat === 'repeat') return { start: start + (extent - size) / 2, size, period: size };
  if (repeat === 'round') return { start, size: roundedTile(size, extent), period: roundedTile(size, extent) };
  const count = Math.floor(extent / size + 1e-6);
  const gap = (extent - count * size) / (count + 1);
  return count > 0 ? { start: start + gap, size, period: size + gap } : undefined;
}
