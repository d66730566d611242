// CSSOM View §4 to §6: the members of windows, documents and elements that scroll.
import type * as engine from '../../../engine/dom/nodes.ts';
import { ORIGIN, type Point, type Size } from '../../../engine/geometry/rect.ts';
import { viewportElementOf } from '../../../engine/query/box-metrics.ts';
import { scrollsIntoView } from '../../../engine/query/scroll-into-view.ts';
import { offsetForPosition, scrollPosition, scrollSize } from '../../../engine/query/scrolling.ts';
import type { Scene } from '../../../engine/scene/scene.ts';
import type { Attachment } from '../attachment.ts';
import { toDictionary, toEnum } from '../webidl.ts';
import { Scroller } from './scroller.ts';

const BEHAVIORS = ['auto', 'instant', 'smooth'] as const;
const ALIGNMENTS = ['start', 'center', 'end', 'nearest'] as const;

/** §2: in quirks mode the body answers for the viewport, unless it scrolls by itself. */
function scrollingElementOf({ styles }: Scene): engine.Element | undefined {
  const { document } = styles;
  const element = viewportElementOf(document);
  if (!element || element === document.root) return element;
  const scrolls = (each: engine.Element): boolean => !['visible', 'clip'].includes(styles.of(each).overflowX);
  const isRendered = [element, document.root].every((each) => styles.of(each).display !== 'none');
  return isRendered && scrolls(element) && scrolls(document.root) ? undefined : element;
}

/** The element whose offset this one reports. In quirks mode the root element reports none. */
function scrolledBy(element: engine.Element, scene: Scene): engine.Element | undefined {
  const { root } = scene.styles.document;
  if (element === scrollingElementOf(scene)) return root;
  return element === root ? undefined : element;
}

export function installScrolling(attachment: Attachment): void {
  const { window, patches, mirror } = attachment;
  const scroller = new Scroller(attachment);
  const boxOf = (element: Element): engine.Element | undefined => attachment.query(element, scrolledBy);
  const viewport = (): engine.Element => attachment.pipeline.document.root;
  const positionOf = (box: engine.Element | undefined): Point => (box ? scrollPosition(box, attachment.scene) : ORIGIN);

  const scroll = (box: engine.Element | undefined, args: unknown[], isRelative: boolean = false): void => {
    const given = args.length > 1 ? { left: Number(args[0]), top: Number(args[1]) } : (args[0] as ScrollToOptions);
    const { left, top, behavior = 'auto' } = toDictionary<ScrollToOptions>(window, given);
    const used = toEnum(window, behavior, BEHAVIORS);
    const { x, y } = positionOf(box);
    const along = (value: number | undefined, current: number): number =>
      value === undefined ? current : (Number.isFinite(Number(value)) ? Number(value) : 0) + (isRelative ? current : 0);
    const position = { x: along(left, x), y: along(top, y) };
    if (box) scroller.scroll(box, offsetForPosition(box, position, attachment.scene), used);
  };

  patches.expose({
    scroll: (...args: unknown[]) => scroll(viewport(), args),
    scrollTo: (...args: unknown[]) => scroll(viewport(), args),
    scrollBy: (...args: unknown[]) => scroll(viewport(), args, true),
  });
  for (const [name, axis] of Object.entries({
    scrollX: 'x',
    pageXOffset: 'x',
    scrollY: 'y',
    pageYOffset: 'y',
  } as const)) {
    patches.expose({
      get [name]() {
        return positionOf(viewport())[axis];
      },
    });
  }

  patches.define(window.Document.prototype, {
    get scrollingElement() {
      if (this !== window.document) return this.compatMode === 'BackCompat' ? this.body : this.documentElement;
      const element = this.documentElement && scrollingElementOf(attachment.scene);
      return element ? mirror.originalOf(element) : null;
    },
  });

  const sizeOf = (element: Element): Size | undefined =>
    attachment.query(element, (copy, scene) => scrollSize(scrolledBy(copy, scene) ?? copy, scene));
  patches.define(window.Element.prototype, {
    get scrollWidth() {
      return sizeOf(this)?.width ?? 0;
    },
    get scrollHeight() {
      return sizeOf(this)?.height ?? 0;
    },
    get scrollLeft() {
      return positionOf(boxOf(this)).x;
    },
    set scrollLeft(left: number) {
      scroll(boxOf(this), [{ left: Number(left) }]);
    },
    get scrollTop() {
      return positionOf(boxOf(this)).y;
    },
    set scrollTop(top: number) {
      scroll(boxOf(this), [{ top: Number(top) }]);
    },
    scroll(...args: unknown[]) {
      scroll(boxOf(this), args);
    },
    scrollTo(...args: unknown[]) {
      scroll(boxOf(this), args);
    },
    scrollBy(...args: unknown[]) {
      scroll(boxOf(this), args, true);
    },
    scrollIntoView(argument: boolean | ScrollIntoViewOptions | null = true) {
      const options: ScrollIntoViewOptions =
        typeof argument === 'object' ? (argument ?? {}) : { block: argument ? 'start' : 'end' };
      const behavior = toEnum(window, options.behavior ?? 'auto', BEHAVIORS);
      const block = toEnum(window, options.block ?? 'start', ALIGNMENTS);
      const inline = toEnum(window, options.inline ?? 'nearest', ALIGNMENTS);
      const targets = attachment.query(this, (element, scene) => scrollsIntoView(element, { block, inline }, scene));
      for (const { element, offset } of targets ?? []) scroller.scroll(element, offset, behavior);
    },
  });
}
