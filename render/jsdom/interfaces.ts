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
import { installFonts } from './loading/fonts.ts';
import { installImages } from './loading/images.ts';
import { installIntersectionObserver } from './observers/intersection-observer.ts';
import { installResizeObserver } from './observers/resize-observer.ts';
import { installSvg } from './svg/svg.ts';

/** Gives the window each of the web's interfaces that needs styles or layout. */
export function installInterfaces(attachment: Attachment): void {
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
  installFrames(attachment, installInterfaces);
}
