import type { DisplayItem, DisplayList, Group } from '../../engine/display/display-list.ts';
import { readsBackdrop, type Backdrop, type Effects } from '../../engine/display/effects.ts';
import { sourceInkOf, unclippedInkOf } from '../../engine/display/ink.ts';
import { overlapOf } from '../../engine/geometry/bounds.ts';
import { IDENTITY, invert, multiply, toAffine, translation, type Matrix } from '../../engine/geometry/matrix.ts';
import { mapRect } from '../../engine/geometry/projection.ts';
import { enclosingRect, inflateRect, type Rect } from '../../engine/geometry/rect.ts';
import { shapeBounds } from '../../engine/geometry/shape.ts';
import type { Work } from '../work.ts';
import { WIDEST_DIRECT_BLUR } from './blur.ts';
import { stackByDepth } from './depth.ts';
import { fadeApart } from './fading.ts';
import { applyFilter, type FilterSource } from './filters/apply.ts';
import { composite, createLayer, drawOn, readBack, stack, type Layer } from './layers.ts';
import { applyMasks } from './masks.ts';
import { traceShape } from './shapes.ts';
import type { Surface } from './surface.ts';

/** Draws a group, through a layer unless it looks the same without one. The item's clip is in force. */
export function* drawGroup(item: DisplayItem<Group>, surface: Surface): Work {
  const { clipPath, opacity } = item.drawing.effects;
  if (opacity === 0) return;
  if (clipPath) surface.save();
  for (let clip = clipPath; clip; clip = clip.parent) {
    surface.setMatrix(surface.matrixOf(clip.space));
    surface.context.clip(traceShape(surface.context, clip.shape));
  }
  const plain = surface.pixels ? withBlurInFill(item) : item;
  if (!(yield* drawWithoutLayer(plain, surface))) yield* drawThroughLayer(plain, surface);
  if (clipPath) surface.restore();
}

/** A wide blur of one plain shape, as glowing backgrounds have them, is that shape's shadow, which costs far less. */
function withBlurInFill(group: DisplayItem<Group>): DisplayItem<Group> {
  const { effects, items } = group.drawing;
  if (items.length !== 1 || effects.filter?.primitives.length !== 1) return group;
  const [item, { operation, region }] = [items[0]!, effects.filter.primitives[0]!];
  const { drawing, space, clip } = item;
  const isPlain = drawing.kind === 'fill' && drawing.brush.kind === 'solid' && !drawing.blur && !drawing.isCrisp;
  if (!isPlain || space !== group.space || clip !== group.clip || operation.kind !== 'blur' || region) return group;
  if (operation.deviation.x <= WIDEST_DIRECT_BLUR) return group;
  const blurred = { ...item, drawing: { ...drawing, blur: operation.deviation.x } };
  return { ...group, drawing: { kind: 'group', effects: { ...effects, filter: undefined }, items: [blurred] } };
}

/** Whether opacity and a clip path are all that a group may have. */
function onlyFades({ filter, backdrop, masks, blendMode = 'normal', sortedByDepth }: Effects): boolean {
  return !sortedByDepth && !filter && !backdrop && !masks?.length && blendMode === 'normal';
}

/** Where nothing in a group overlaps, each item can fade on its own. Charts have thousands of such marks. */
function* drawWithoutLayer({ drawing: { effects, items }, clip }: DisplayItem<Group>, surface: Surface): Work<boolean> {
  if (!onlyFades(effects) || items.some(readsBackdrop)) return false;
  const { opacity = 1 } = effects;
  const faded = opacity === 1 ? items : fadeApart(items, opacity, surface);
  if (faded) yield* surface.painter.steps(faded, surface, clip);
  else if (isOneRasterImage(items) && surface.view.vector?.format !== 'svg') {
    surface.isolate(() => {
      surface.context.globalAlpha = opacity;
      surface.painter.paint(items, surface, clip);
    });
  } else return false;
  return true;
}

function isOneRasterImage([first, second]: DisplayList): boolean {
  return !second && first?.drawing.kind === 'image' && first.drawing.image.kind === 'raster';
}

/** The layer is cropped to the ink that can be seen. */
function* drawThroughLayer(item: DisplayItem<Group>, surface: Surface): Work {
  const { backdrop, masks = [], opacity, blendMode } = item.drawing.effects;
  const { painter } = surface;
  const visible = overlapOf(unclippedInkOf(item, surface.matrixOf), surface.visibleBounds);
  if (!visible) return;
  const area = enclosingRect(visible);
  let layer = yield* drawContent(item, area, surface);
  const behind = backdrop && (yield* drawBackdrop(backdrop, surface.matrixOf(item.space), area, surface));
  if (behind) {
    if (layer) {
      stack(layer, behind);
      painter.release(layer.canvas);
    }
    layer = behind;
  }
  if (!layer) return;
  yield* applyMasks(masks, layer, item.clip, surface);
  composite(layer, surface, blendMode, opacity, item.drawing.items);
  painter.release(layer.canvas);
}

function* drawContent(item: DisplayItem<Group>, area: Rect, surface: Surface): Work<Layer | undefined> {
  const { items, effects } = item.drawing;
  function* draw(where: Rect, resampling?: Matrix): Work<Layer> {
    const target = surface.layer(where, item.clip, resampling);
    yield* surface.painter.steps(items, target);
    return { canvas: target.context.canvas, area: where };
  }
  if (effects.sortedByDepth) return yield* stackByDepth(items, area, item.clip, surface);
  if (!effects.filter) return items.length > 0 ? yield* draw(area) : undefined;
  const source = { bounds: sourceInkOf(item), draw };
  return yield* applyFilter(effects.filter, source, surface.matrixOf(item.space), area, surface);
}

/** Filter Effects 2 §3.1. Each backdrop root has a layer, so the backdrop is whatever the surface holds so far. */
function* drawBackdrop(
  { filter, shape }: Backdrop,
  matrix: Matrix,
  area: Rect,
  surface: Surface,
): Work<Layer | undefined> {
  const { painter } = surface;
  const inverse = invert(matrix);
  const source: FilterSource = {
    bounds: inverse && overlapOf(shapeBounds(shape), mapRect(inverse, surface.bounds)),
    *draw(where, resampling) {
      const layer = createLayer(where, painter);
      const behind = readBack(surface, inflateRect(mapRect(invert(resampling) ?? IDENTITY, where), 2));
      yield;
      drawOn(layer, (context) => {
        context.transform(...toAffine(resampling));
        if (surface.view.beneath) context.drawImage(surface.view.beneath, 0, 0);
        if (behind) context.drawImage(behind.canvas, behind.area.x, behind.area.y);
      });
      return layer;
    },
  };
  const filtered = yield* applyFilter(filter, source, matrix, area, surface);
  if (!filtered) return undefined;
  const target = surface.layer(area, undefined);
  const layer = { canvas: target.context.canvas, area };
  target.isolate(() => {
    target.setMatrix(multiply(translation(-area.x, -area.y), matrix));
    target.context.clip(traceShape(target.context, shape));
    stack(filtered, layer);
  });
  painter.release(filtered.canvas);
  return layer;
}
