import type * as engine from '../../../engine/dom/nodes.ts';
import { ease } from '../../../engine/animation/easing.ts';
import { lerpPoints, type Point } from '../../../engine/geometry/rect.ts';
import { clampScroll, scrollOffset } from '../../../engine/query/scrolling.ts';
import { undrawnValue } from '../../../engine/query/undrawn-values.ts';
import { EASINGS } from '../../../engine/style/values/easing.ts';
import type { Attachment } from '../attachment.ts';

const SMOOTH_MS = 300;
const FRAME_MS = 16;

interface SmoothScroll {
  readonly from: Point;
  readonly to: Point;
  readonly start: number;
}

/** CSSOM View §3.1, "perform a scroll", and the events of §13.2. The root element stands for the viewport. */
export class Scroller {
  private readonly attachment: Attachment;
  private readonly smooth = new Map<engine.Element, SmoothScroll>();
  private readonly scrolled = new Set<engine.Element>();

  constructor(attachment: Attachment) {
    this.attachment = attachment;
    attachment.onFrame('scroll', () => this.runScrollSteps());
    attachment.frameDeadlines.push((now) => (this.smooth.size > 0 ? now + FRAME_MS : undefined));
  }

  /** A smooth scroll takes time on the document's timeline, so at `'end'` it is over at once. */
  scroll(element: engine.Element, wanted: Point, behavior: ScrollBehavior): void {
    const { scene, host, driver } = this.attachment;
    const [from, to] = [scrollOffset(element, scene), clampScroll(element, wanted, scene)];
    this.smooth.delete(element);
    if (from.x === to.x && from.y === to.y) return;
    const used = behavior === 'auto' ? undrawnValue(element, 'scroll-behavior', scene.styles) : behavior;
    if (used === 'smooth' && host.time !== 'end') this.smooth.set(element, { from, to, start: host.time });
    else this.move(element, to);
    driver.requestFrame();
  }

  private move(element: engine.Element, offset: Point): void {
    this.attachment.pipeline.scrollTo(element, offset);
    this.scrolled.add(element);
  }

  private runScrollSteps(): void {
    const { window, host, mirror } = this.attachment;
    for (const [element, { from, to, start }] of this.smooth) {
      const progress = host.time === 'end' ? 1 : (host.time - start) / SMOOTH_MS;
      if (progress >= 1) this.smooth.delete(element);
      this.move(element, lerpPoints(from, to, ease(EASINGS.ease, progress)));
    }
    const elements = [...this.scrolled];
    this.scrolled.clear();
    for (const element of elements) {
      const original = mirror.originalOf(element);
      const bubbles = original === window.document.documentElement;
      const types = this.smooth.has(element) ? ['scroll'] : ['scroll', 'scrollend'];
      for (const type of types) {
        (bubbles ? window.document : original).dispatchEvent(new window.Event(type, { bubbles }));
      }
    }
  }
}
