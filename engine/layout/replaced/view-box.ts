import { isEmpty, rectOfSize, type Rect } from '../../geometry/rect.ts';
import { shapeBounds } from '../../geometry/shape.ts';
import type { NaturalSize } from '../../host/host.ts';
import { resolveBasicShape } from '../../style/shapes.ts';
import type { ReplacedBox } from '../box.ts';

/** CSS Images 5: the part of its content that `object-view-box` picks out. Only content with a size has one. */
export function viewBoxOf({ style, replaced }: ReplacedBox): Rect | undefined {
  const { width, height } = replaced.naturalSize;
  if (style.objectViewBox === 'none' || replaced.kind === 'svg' || !width || !height) return undefined;
  const area = shapeBounds(resolveBasicShape(style.objectViewBox, rectOfSize({ width, height })));
  return isEmpty(area) ? undefined : area;
}

/** The view box stands in for the whole content. */
export function shownSizeOf(box: ReplacedBox): NaturalSize {
  const area = viewBoxOf(box);
  return area ? { width: area.width, height: area.height, ratio: area.width / area.height } : box.replaced.naturalSize;
}
