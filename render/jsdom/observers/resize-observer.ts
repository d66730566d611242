import type * as engine from '../../../engine/dom/nodes.ts';
import { flowMode, type LogicalSize } from '../../../engine/geometry/logical.ts';
import { EMPTY_RECT, type Size } from '../../../engine/geometry/rect.ts';
import { observedBoxes, unzoomed } from '../../../engine/query/box-metrics.ts';
import type { Scene } from '../../../engine/scene/scene.ts';
import { INITIAL_STYLE } from '../../../engine/style/computed-style.ts';
import type { Attachment } from '../attachment.ts';
import { depthOf } from '../mirror.ts';
import { callBack, interfaces, toDictionary, toElement, toEnum } from '../webidl.ts';

const BOXES = ['content-box', 'border-box', 'device-pixel-content-box'] as const;

interface Observation {
  readonly box: (typeof BOXES)[number];
  /** Nothing until the first report, which is always made. */
  reported?: LogicalSize;
}

function measure(element: engine.Element | undefined, scene: Scene) {
  const { content, border } = element ? observedBoxes(element, scene) : { content: EMPTY_RECT, border: EMPTY_RECT };
  const style = element ? scene.styles.of(element) : INITIAL_STYLE;
  const { isHorizontal } = flowMode(style);
  const logical = ({ width, height }: Size): LogicalSize =>
    isHorizontal ? { inlineSize: width, blockSize: height } : { inlineSize: height, blockSize: width };
  const inPixels = (length: number): number => Math.round(length * scene.host.settings.pixelRatio);
  const device = logical({ width: inPixels(content.width), height: inPixels(content.height) });
  return {
    content: unzoomed(content, style),
    'content-box': logical(unzoomed(content, style)),
    'border-box': logical(unzoomed(border, style)),
    'device-pixel-content-box': device,
  };
}

/** Resize Observer. */
export function installResizeObserver(attachment: Attachment): void {
  const { window, patches, driver } = attachment;
  const active = new Map<ResizeObserver, { callback: ResizeObserverCallback; targets: Map<Element, Observation> }>();
  const measureElement = (target: Element) => attachment.query(target, measure) ?? measure(undefined, attachment.scene);

  class ResizeObserverSize {}
  class ResizeObserverEntry {}
  class ResizeObserver {
    readonly #state: NonNullable<ReturnType<typeof active.get>>;

    constructor(callback: ResizeObserverCallback) {
      if (typeof callback !== 'function') throw new window.TypeError('The callback must be a function.');
      this.#state = { callback, targets: new Map() };
    }

    observe(target: Element, options?: ResizeObserverOptions): void {
      const box = toEnum(window, toDictionary(window, options).box ?? 'content-box', BOXES);
      if (this.#state.targets.get(toElement(window, target))?.box === box) return;
      this.#state.targets.set(target, { box });
      active.set(this, this.#state);
      driver.requestFrame();
    }

    unobserve(target: Element): void {
      this.#state.targets.delete(toElement(window, target));
      if (this.#state.targets.size === 0) active.delete(this);
    }

    disconnect(): void {
      this.#state.targets.clear();
      active.delete(this);
    }
  }
  patches.expose(interfaces({ ResizeObserver, ResizeObserverEntry, ResizeObserverSize }));

  const hasChanged = ([target, { box, reported }]: [Element, Observation]): boolean => {
    const size = measureElement(target)[box];
    return size.inlineSize !== reported?.inlineSize || size.blockSize !== reported.blockSize;
  };
  const report = ([target, observation]: [Element, Observation]): globalThis.ResizeObserverEntry => {
    const sizes = measureElement(target);
    const list = (box: Observation['box']) => window.Array.of(Object.assign(new ResizeObserverSize(), sizes[box]));
    observation.reported = sizes[observation.box];
    return Object.assign(new ResizeObserverEntry(), {
      target,
      contentRect: window.DOMRectReadOnly.fromRect(sizes.content),
      contentBoxSize: list('content-box'),
      borderBoxSize: list('border-box'),
      devicePixelContentBoxSize: list('device-pixel-content-box'),
    });
  };

  // §3.6.1. Each round reports only what lies deeper than the last, so callbacks that resize cannot go on for ever.
  attachment.onFrame('sizes', () => {
    for (let depth = 0; ;) {
      const changed = [...active].map(
        ([observer, { targets }]) => [observer, [...targets].filter(hasChanged)] as const,
      );
      let shallowest = Infinity;
      for (const [observer, observations] of changed) {
        const state = active.get(observer);
        const due = observations.filter(([target]) => state?.targets.has(target) && depthOf(target) > depth);
        if (due.length === 0) continue;
        for (const [target] of due) shallowest = Math.min(shallowest, depthOf(target));
        const entries = window.Array.from(due, report);
        callBack(window, () => state!.callback.call(observer, entries, observer));
      }
      depth = shallowest;
      if (depth < Infinity) continue;
      if (changed.every(([, observations]) => observations.length === 0)) return;
      const message = 'ResizeObserver loop completed with undelivered notifications.';
      window.dispatchEvent(new window.ErrorEvent('error', { message, cancelable: true }));
      return driver.requestFrame();
    }
  });
}
