import { reachOf } from '../../../engine/display/filter-bounds.ts';
import type { OperationOf, Primitive } from '../../../engine/display/filter-graph.ts';
import { overlapOf } from '../../../engine/geometry/bounds.ts';
import { multiply, translation, type Matrix } from '../../../engine/geometry/matrix.ts';
import { enclosingRect, inflateRect, moveRect, type Point, type Rect } from '../../../engine/geometry/rect.ts';
import type { Color } from '../../../engine/syntax/color.ts';
import type { Work } from '../../work.ts';
import { createLayer, fillLayer, stack, type Layer } from '../layers.ts';
import { Surface, type Painter } from '../surface.ts';
import { gaussianBlur } from './blur.ts';
import { applyColorMatrix, arithmetic, colorIn, inColorSpace, transfer, type FilterImage } from './colors.ts';
import { illuminate } from './lighting.ts';
import { convolve, convolvedArea, displace, morph } from './neighbors.ts';
import { readExtended, readPixels, toLayer, type Pixels } from './pixels.ts';
import { turbulence } from './turbulence.ts';

/** Where a primitive draws. */
interface Output {
  readonly area: Rect;
  /** From the filter's user space. */
  readonly toPixels: Matrix;
  readonly painter: Painter;
}

/** A missing one is transparent. */
type Inputs<Image = Layer> = readonly (Image | undefined)[];

/** Runs a primitive whose lengths are in pixels. The result is a new image, and the inputs are left alone. */
export function* runPrimitive(
  primitive: Primitive,
  given: Inputs<FilterImage>,
  output: Output,
): Work<FilterImage | undefined> {
  const { kind } = primitive.operation;
  // Converting costs time and precision, so a primitive that only moves colours leaves them in the space they are in.
  const onlyMoves =
    ['flood', 'image', 'offset', 'tile', 'displacement'].includes(kind) || (kind === 'merge' && given.length < 2);
  const isLinear = onlyMoves ? (given[0]?.isLinear ?? false) : primitive.isLinear;
  const copies = new Map<FilterImage, FilterImage>();
  const inputs = given.map((image, index) => {
    const wantsLinear = index === 0 ? isLinear : primitive.isLinear;
    if (!image || image.isLinear === wantsLinear || kind === 'lighting') return image;
    if (!copies.has(image)) copies.set(image, inColorSpace(image, wantsLinear, output.painter));
    return copies.get(image);
  });
  const result = yield* compute(primitive, inputs, output);
  for (const copy of copies.values()) output.painter.release(copy.canvas);
  return result && { ...('data' in result ? toLayer(result, output.painter) : result), isLinear };
}

function* compute(primitive: Primitive, inputs: Inputs, output: Output): Work<Layer | Pixels | undefined> {
  const { operation, isLinear } = primitive;
  const { area, toPixels, painter } = output;
  const { region = area } = primitive;
  const [first, second] = inputs;
  switch (operation.kind) {
    case 'blur':
      return first && (yield* blur(first, operation, output));
    case 'drop-shadow':
      return first && (yield* dropShadow(first, { ...operation, color: colorIn(operation.color, isLinear) }, output));
    case 'offset':
      return first && offset(first, operation.offset, output);
    case 'flood':
      return flood(operation.color, area, painter);
    case 'merge':
      return merge(inputs, output);
    case 'composite':
      return compositeInputs(first, second, operation, output);
    case 'arithmetic':
      return arithmetic(readPixels(first, area), readPixels(second, area), operation.k);
    case 'color-matrix':
      return applyColorMatrix(readPixels(first, area), operation.matrix);
    case 'transfer':
      return transfer(readPixels(first, area), operation.tables);
    case 'morphology':
      return yield* morph(readPixels(first, reachOf(operation, area, -1)), operation, area);
    case 'tile':
      return readExtended(first, area, operation.tile, 'wrap');
    case 'image':
      return yield* drawItems(operation, output);
    case 'turbulence':
      return yield* turbulence(operation, area, toPixels);
    case 'displacement':
      return first && displace(readPixels(first, first.area), readPixels(second, area), operation);
    case 'convolve':
      return yield* convolve(
        readExtended(first, convolvedArea(operation, area), region, operation.edgeMode),
        operation,
        area,
      );
    case 'lighting': {
      const heights = readExtended(first, inflateRect(area, 1), region, 'duplicate');
      return yield* illuminate(heights, { ...operation, color: colorIn(operation.color, isLinear) }, area);
    }
  }
}

function* blur(source: Layer, operation: OperationOf<'blur'>, { area, painter }: Output): Work<Layer> {
  const { deviation, edgeMode } = operation;
  if (edgeMode === 'none') return yield* gaussianBlur(source, deviation, area, painter);
  const padded = toLayer(
    readExtended(source, enclosingRect(reachOf(operation, area, -1)), source.area, edgeMode),
    painter,
  );
  const result = yield* gaussianBlur(padded, deviation, area, painter);
  painter.release(padded.canvas);
  return result;
}

function* dropShadow(source: Layer, shadow: OperationOf<'drop-shadow'>, output: Output): Work<Layer> {
  const { deviation, offset: by, color } = shadow;
  const { area, painter } = output;
  const spread = reachOf({ kind: 'blur', deviation, edgeMode: 'none' }, source.area, 1);
  const seen = overlapOf(spread, inflateRect(moveRect(area, -by.x, -by.y), 1));
  if (!seen) return merge([source], output);
  const blurred = yield* gaussianBlur(source, deviation, enclosingRect(seen), painter);
  fillLayer(blurred, color, 'source-in');
  const result = offset(blurred, by, output);
  painter.release(blurred.canvas);
  stack(source, result);
  return result;
}

function offset({ canvas, area }: Layer, by: Point, output: Output): Layer {
  return merge([{ canvas, area: moveRect(area, by.x, by.y) }], output);
}

function flood(color: Color, area: Rect, painter: Painter): Layer {
  const layer = createLayer(area, painter);
  fillLayer(layer, color);
  return layer;
}

function merge(inputs: Inputs, { area, painter }: Output): Layer {
  const layer = createLayer(area, painter);
  for (const input of inputs) {
    painter.host.checkDeadline();
    if (input) stack(input, layer);
  }
  return layer;
}

function compositeInputs(
  source: Layer | undefined,
  backdrop: Layer | undefined,
  { operator }: OperationOf<'composite'>,
  output: Output,
): Layer {
  const [result, covering] = [merge([backdrop], output), merge([source], output)];
  stack(covering, result, operator);
  output.painter.release(covering.canvas);
  return result;
}

function* drawItems({ items }: OperationOf<'image'>, { area, toPixels, painter }: Output): Work<Layer> {
  const surface = Surface.offscreen(area, { matrix: multiply(translation(-area.x, -area.y), toPixels) }, painter);
  yield* painter.steps(items, surface);
  return { canvas: surface.context.canvas, area };
}
