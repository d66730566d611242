import { overlapOf, unionOf } from '../geometry/bounds.ts';
import { flatten, type Matrix } from '../geometry/matrix.ts';
import { mapRect } from '../geometry/projection.ts';
import { inflateRect, intersection, isEmpty, rect, union, type Rect } from '../geometry/rect.ts';
import { shapeBounds } from '../geometry/shape.ts';
import { matrixBetween, type Clip, type Space } from '../scene/spaces.ts';
import type { StrokeStyle } from './brush.ts';
import type { DisplayItem, DisplayList, Glyphs, Group } from './display-list.ts';
import { BLUR_REACH, filteredBounds } from './filter-bounds.ts';

export function strokeReach(stroke: StrokeStyle | undefined): number {
  return stroke ? (stroke.width / 2) * Math.max(Math.SQRT2, stroke.join === 'miter' ? stroke.miterLimit : 1) : 0;
}

/** Before any blur. Glyphs overhang their advance and their font's ascent, but rarely by half an em. */
export function glyphBounds({ run, origin, stroke }: Glyphs): Rect {
  const { ascent, descent } = run.face.metrics;
  const reach = run.face.size / 2 - Math.min(0, run.letterSpacing) + strokeReach(stroke);
  return inflateRect(rect(origin.x, origin.y - ascent, run.width, ascent + descent), reach);
}

/** Bounds of all that an item may touch, before its clip. `matrixOf` maps a space into the space of the result. */
export function unclippedInkOf(item: DisplayItem, matrixOf: (space: Space) => Matrix): Rect | undefined {
  const { drawing, space, clip } = item;
  const mapped = (local: Rect, reach: number): Rect =>
    mapRect(matrixOf(space), reach ? inflateRect(local, reach) : local);
  switch (drawing.kind) {
    case 'hit':
      return mapped(shapeBounds(drawing.shape), 0);
    case 'fill':
      return mapped(shapeBounds(drawing.shape), BLUR_REACH * (drawing.blur ?? 0));
    case 'stroke':
      return mapped(shapeBounds(drawing.shape), strokeReach(drawing.stroke));
    case 'image':
      return mapped(drawing.destination, 0);
    case 'text':
      return mapped(glyphBounds(drawing), BLUR_REACH * (drawing.blur ?? 0));
    case 'group':
      return groupInkOf(item as DisplayItem<Group>, matrixOf);
    case 'plane':
      return inkOf(drawing.items, matrixOf, clip);
  }
}

function groupInkOf(item: DisplayItem<Group>, matrixOf: (space: Space) => Matrix): Rect | undefined {
  const { filter, backdrop, clipPath, masks = [] } = item.drawing.effects;
  const mapped = (local: Rect | undefined): Rect | undefined => local && mapRect(matrixOf(item.space), local);
  let ink = filter ? mapped(filteredBounds(filter, sourceInkOf(item))) : inkOf(item.drawing.items, matrixOf, item.clip);
  if (backdrop) ink = unionOf([ink, mapped(shapeBounds(backdrop.shape))]);
  for (let clip = clipPath; clip; clip = clip.parent) {
    ink = overlapOf(ink, mapRect(matrixOf(clip.space), shapeBounds(clip.shape)));
  }
  return masks.length > 0 ? overlapOf(ink, unionOf(masks.map(({ items }) => inkOf(items, matrixOf, item.clip)))) : ink;
}

/** Bounds of what a group's filter is given, in the group's own space. */
export function sourceInkOf({ drawing, space, clip }: DisplayItem<Group>): Rect | undefined {
  return inkOf(drawing.items, (each) => flatten(matrixBetween(each, space, 'paintMatrix')), clip);
}

/** Bounds of all that a list may touch, under the clips below `outerClip`. */
export function inkOf(items: DisplayList, matrixOf: (space: Space) => Matrix, outerClip?: Clip): Rect | undefined {
  let bounds: Rect | undefined;
  for (const item of items) {
    let ink = unclippedInkOf(item, matrixOf);
    for (let { clip } = item; ink && clip && clip !== outerClip; clip = clip.parent) {
      ink = intersection(ink, mapRect(matrixOf(clip.space), shapeBounds(clip.shape)));
    }
    if (ink && !isEmpty(ink)) bounds = union(bounds, ink);
  }
  return bounds;
}
