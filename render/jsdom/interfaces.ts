import { boundingClientRect } from '../../engine/query/client-rects.ts';
import type { Attachment } from './attachment.ts';

/** Gives the window each of the web's interfaces that needs styles or layout. */
export function installInterfaces(attachment: Attachment): void {
  const { window, patches } = attachment;
  patches.define(window.Element.prototype, {
    getBoundingClientRect() {
      return window.DOMRect.fromRect(attachment.query(this, boundingClientRect));
    },
  });
}
