import { EMPTY_RECT } from '../../engine/geometry/rect.ts';
import { observedBoxes } from '../../engine/query/box-metrics.ts';
import { PageHost } from '../host.ts';
import { Attachment } from './attachment.ts';
import type { DomWindow } from './internals.ts';

/**
 * An `<iframe>`'s window gets a layout when a script first reaches for it, in a viewport that is the frame's content
 * box. Its content is measured, not drawn.
 */
export function installFrames(parent: Attachment, install: (attachment: Attachment) => void): void {
  const { window, patches, host, driver } = parent;
  const children = new Map<object, { readonly frame: Element; readonly attachment: Attachment }>();
  const contentWindow = Object.getOwnPropertyDescriptor(window.HTMLIFrameElement.prototype, 'contentWindow')!.get!;

  const reach = (frame: Element): DomWindow | null => {
    const inner = contentWindow.call(frame) as DomWindow | null;
    if (!inner?.document || children.has(inner)) return inner;
    const options = { ...host.options, height: undefined, css: undefined, onWarning: host.warn.bind(host) };
    const innerHost = new PageHost(options, () => host.loader);
    const attachment = new Attachment(inner, innerHost, {
      requestFrame: () => driver.requestFrame(),
      after: driver.after?.bind(driver),
      willQuery: () => innerHost.restartClock(),
      viewport() {
        const { width, height } = parent.query(frame, observedBoxes)?.content ?? EMPTY_RECT;
        return { width, height };
      },
    });
    children.set(inner, { frame, attachment });
    attachment.onUpdate((pipeline) => pipeline.seek(host.time));
    install(attachment);
    return inner;
  };
  patches.define(window.HTMLIFrameElement.prototype, {
    get contentWindow() {
      return reach(this);
    },
    get contentDocument() {
      return reach(this)?.document ?? null;
    },
  });

  parent.onFrame('frames', () => {
    for (const [inner, { frame, attachment }] of children) {
      if (frame.isConnected && attachment.window.document) attachment.updateRendering();
      else if (children.delete(inner)) attachment.detach();
    }
  });
  patches.onUndo(() => children.forEach(({ attachment }) => attachment.detach()));
}
