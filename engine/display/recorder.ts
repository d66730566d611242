import type { Element } from '../dom/nodes.ts';
import type { Matrix } from '../geometry/matrix.ts';
import type { Shape } from '../geometry/shape.ts';
import type { Brush } from './brush.ts';
import type { DisplayItem, DisplayList, Drawing, PaintStep } from './display-list.ts';
import type { Effects } from './effects.ts';
import { childClip, childSpace, commonClip, VIEWPORT_SPACE, type Clip, type Space } from '../scene/spaces.ts';

/** Appends to a display list. It is immutable, so there is nothing to save and restore: each change makes another. */
export class Recorder {
  private constructor(
    private readonly items: DisplayItem[],
    readonly space: Space,
    readonly clip: Clip | undefined,
    readonly element: Element | undefined,
    readonly step: PaintStep,
  ) {}

  /** A new list, which starts in the viewport's space with no clip. */
  static record(paint: (recorder: Recorder) => void): DisplayList {
    return new Recorder([], VIEWPORT_SPACE, undefined, undefined, 'content').capture(paint);
  }

  at(space: Space, clip: Clip | undefined, element: Element | undefined = this.element): Recorder {
    return new Recorder(this.items, space, clip, element, this.step);
  }

  for(element: Element | undefined): Recorder {
    return new Recorder(this.items, this.space, this.clip, element, this.step);
  }

  as(step: PaintStep): Recorder {
    return new Recorder(this.items, this.space, this.clip, this.element, step);
  }

  clipped(shape: Shape): Recorder {
    return this.at(this.space, childClip(this.clip, this.space, shape));
  }

  transformed(matrix: Matrix): Recorder {
    return this.at(childSpace(this.space, matrix), this.clip);
  }

  draw(drawing: Drawing): void {
    this.items.push({ drawing, space: this.space, clip: this.clip, element: this.element, step: this.step });
  }

  /** Appends items that were captured earlier. */
  append(items: DisplayList): void {
    for (const item of items) this.items.push(item);
  }

  fill(shape: Shape, brush: Brush): void {
    if (brush.kind !== 'solid' || brush.color.a > 0) this.draw({ kind: 'fill', shape, brush });
  }

  /** What `paint` records from here, as a list apart. */
  capture(paint: (recorder: Recorder) => void): DisplayList {
    const items: DisplayItem[] = [];
    paint(new Recorder(items, this.space, this.clip, this.element, this.step));
    return items;
  }

  group(effects: Effects, paint: (recorder: Recorder) => void): void {
    const items = this.capture(paint);
    this.around(items).draw({ kind: 'group', effects, items });
  }

  /** With only the clips that all the items have too. A positioned descendant may escape a clip, but not a group. */
  around(items: DisplayList): Recorder {
    return this.at(
      this.space,
      items.reduce((clip, item) => commonClip(clip, item.clip), this.clip),
    );
  }
}
