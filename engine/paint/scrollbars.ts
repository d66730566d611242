import { outsetRect, rect, snapRect, type Rect } from '../geometry/rect.ts';
import { evenRadii, rectShape, ringShape } from '../geometry/shape.ts';
import { solid } from '../display/brush.ts';
import { scrollableOverflow } from '../scene/overflow.ts';
import type { Recorder } from '../display/recorder.ts';
import { scrollportOf, type Scene, type SceneBox } from '../scene/scene.ts';

const TRACK = solid({ r: 241, g: 241, b: 241, a: 1 });
const THUMB = solid({ r: 193, g: 193, b: 193, a: 1 });
const THUMB_INSET = 3;
const SHORTEST_THUMB = 18;

/** A track in each gutter, and a thumb that shows which part of the overflow is in view. */
export function paintScrollbars(node: SceneBox, recorder: Recorder, { host }: Scene): void {
  const { gutters } = node.fragment;
  const port = snapRect(scrollportOf(node));
  const area = scrollableOverflow(node, host.settings.compat);
  const outer = outsetRect(port, gutters);
  const paint = recorder.as('scrollbar');
  paint.fill(ringShape(rectShape(outer), rectShape(port)), TRACK);

  const fillThumb = (thumb: Rect): void => {
    paint.fill(rectShape(snapRect(thumb), evenRadii(Math.min(thumb.width, thumb.height) / 2)), THUMB);
  };
  const across = thumbOf(port.width, area.width, port.x + node.scroll.x - area.x);
  const down = thumbOf(port.height, area.height, port.y + node.scroll.y - area.y);
  const side = gutters.left + gutters.right;
  const [left, top] = [gutters.left ? outer.x : port.x + port.width, port.y + port.height];
  if (across && gutters.bottom) {
    fillThumb(rect(port.x + across.start, top + THUMB_INSET, across.length, gutters.bottom - 2 * THUMB_INSET));
  }
  if (down && side) fillThumb(rect(left + THUMB_INSET, port.y + down.start, side - 2 * THUMB_INSET, down.length));
}

function thumbOf(visible: number, total: number, scrolled: number): { start: number; length: number } | undefined {
  const track = visible - 2 * THUMB_INSET;
  if (total - visible < 1 || track < SHORTEST_THUMB) return undefined;
  const length = Math.max(SHORTEST_THUMB, (track * visible) / total);
  return { start: THUMB_INSET + ((track - length) * scrolled) / (total - visible), length };
}
