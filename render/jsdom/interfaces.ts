import { installAnimations } from './animations/animations.ts';
import type { Attachment } from './attachment.ts';
import { installCanvas } from './canvas/elements.ts';
import { installDocumentView } from './cssom-view/document.ts';
import { installElementView } from './cssom-view/element.ts';
import { installScrolling } from './cssom-view/scrolling.ts';
import { installWindowView } from './cssom-view/window.ts';
import { installComputedStyle } from './cssom/computed-style.ts';
import { installCssNamespace } from './cssom/namespace.ts';
import { installStyleDeclaration } from './cssom/style-declaration.ts';
import { installStyleSheets } from './cssom/style-sheets.ts';
import { installFrames } from './frames.ts';
import { installMatrix } from './geometry/matrix.ts';
import { installPoints } from './geometry/points.ts';
import { installInnerText } from './inner-text.ts';
import { reportErrorsOfAllListeners } from './internals.ts';
import { installFonts } from './loading/fonts.ts';
import { installImages } from './loading/images.ts';
import { installIntersectionObserver } from './observers/intersection-observer.ts';
import { installResizeObserver } from './observers/resize-observer.ts';
import { installSvg } from './svg/svg.ts';

/** Gives the window each of the web's interfaces that needs styles or layout. Its frames get them and `more` too. */
export function installInterfaces(attachment: Attachment, more?: (attachment: Attachment) => void): void {
  reportErrorsOfAllListeners(attachment.window, attachment.patches);
  installNamedAccess(attachment);
  const declarations = installStyleDeclaration(attachment);
  installComputedStyle(attachment, declarations);
  installStyleSheets(attachment, declarations);
  installCssNamespace(attachment);
  const matrixPrototype = installMatrix(attachment);
  const rectList = installPoints(attachment);
  installWindowView(attachment);
  installElementView(attachment, rectList);
  installDocumentView(attachment, rectList);
  installScrolling(attachment);
  installSvg(attachment, matrixPrototype);
  installResizeObserver(attachment);
  installIntersectionObserver(attachment);
  installInnerText(attachment);
  installFonts(attachment);
  installImages(attachment);
  installCanvas(attachment);
  installAnimations(attachment);
  installFrames(attachment, (frame) => installInterfaces(frame, more));
  more?.(attachment);
}

/** HTML §7.2.2.3: an element's id is a global name. jsdom knows that only of HTML's elements. */
function installNamedAccess({ window, patches }: Attachment): void {
  const { document } = window;
  const { prototype } = window.Window;
  const inherited: object = Object.getPrototypeOf(prototype);
  const named = (key: string | symbol): Element | undefined =>
    (typeof key === 'string' && document.getElementById(key)) || undefined;
  const handler: ProxyHandler<object> = {
    has: (target, key) => key in target || named(key) !== undefined,
    get: (target, key, receiver) => (key in target ? Reflect.get(target, key, receiver) : named(key)),
  };
  Object.setPrototypeOf(prototype, new Proxy(Object.create(inherited), handler));
  patches.onUndo(() => Object.setPrototypeOf(prototype, inherited));
}
