import type { SKRSContext2D } from '@napi-rs/canvas';
import { IDENTITY } from '../../engine/geometry/matrix.ts';
import { enclosingRect, intersection, isEmpty, type Point, type Rect } from '../../engine/geometry/rect.ts';
import type { DisplayItem, Group } from '../../engine/paint/display-list.ts';
import type { BlendMode, Mask } from '../../engine/paint/effects/effects.ts';
import { inkOf, unclippedInkOf } from '../../engine/paint/ink.ts';
import type { Clip } from '../../engine/paint/spaces.ts';
import type { Surface } from './surface.ts';

type Operator = SKRSContext2D['globalCompositeOperation'];

/** Draws a group into a layer, cropped to its ink, and composites that. The item's clip is in force. */
export function drawGroup(item: DisplayItem<Group>, surface: Surface): void {
  const { masks = [], opacity = 1, blendMode = 'normal' } = item.drawing.effects;
  let ink = unclippedInkOf(item, surface.matrixOf);
  for (const mask of masks) {
    const maskInk = inkOf(mask.items, surface.matrixOf, item.clip);
    ink = ink && maskInk && intersection(ink, maskInk);
  }
  const area = ink && intersection(enclosingRect(ink), enclosingRect(surface.visibleBounds));
  if (!area || isEmpty(area) || opacity === 0) return;

  const layer = surface.layer(area, item.clip);
  surface.painter.paint(item.drawing.items, layer);
  for (const mask of masks)
    composite(drawMask(mask, area, item.clip, surface), layer, { x: 0, y: 0 }, 'destination-in');
  composite(layer, surface, area, operatorOf(blendMode), opacity);
}

function operatorOf(mode: BlendMode): Operator {
  return mode === 'normal' ? 'source-over' : mode === 'plus-lighter' ? 'lighter' : mode;
}

/** Draws a finished layer onto another surface, pixel for pixel. */
export function composite(layer: Surface, target: Surface, at: Point, operator: Operator, opacity: number = 1): void {
  target.isolate(() => {
    target.setMatrix(IDENTITY);
    target.context.globalAlpha = opacity;
    target.context.globalCompositeOperation = operator;
    target.context.drawImage(layer.context.canvas, at.x, at.y);
  });
}

/** A layer whose alpha is the mask's value (CSS Masking §7.10.1). */
function drawMask({ mode, items }: Mask, area: Rect, clip: Clip | undefined, surface: Surface): Surface {
  const layer = surface.layer(area, clip);
  surface.painter.paint(items, layer);
  if (mode === 'alpha') return layer;
  const image = layer.context.getImageData(0, 0, area.width, area.height);
  const { data } = image;
  for (let i = 0; i < data.length; i += 4) {
    data[i + 3] = ((0.2125 * data[i]! + 0.7154 * data[i + 1]! + 0.0721 * data[i + 2]!) * data[i + 3]!) / 255;
  }
  layer.context.putImageData(image, 0, 0);
  return layer;
}
