import { enclosingRect, inflateRect, isEmpty, moveRect } from '../../engine/geometry/rect.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import { viewOf, type View } from '../../render/jsdom/view.ts';

/** An element or the document of a window that `skewbox/jsdom` is attached to. */
export interface DomSubject {
  readonly nodeType: number;
}

/** @internal */
export function isDomSubject(subject: unknown): subject is DomSubject {
  return typeof subject === 'object' && subject !== null && 'nodeType' in subject;
}

/** @internal A document is its viewport. An element is the part of the page that its transformed bounds cover. */
export function pageOfNode(subject: DomSubject): Pick<View, 'render' | 'warnings'> {
  const node = subject as Element | Document;
  const document = node.ownerDocument ?? node;
  const view = viewOf(document);
  if (!view) {
    const cure = "Add 'skewbox/jsdom/vitest' to vitest's setupFiles, or call attach(window)";
    throw new SkewboxError('INVALID_SOURCE', `This node's window has no layout. ${cure}.`);
  }
  if (!('getBoundingClientRect' in node)) return view;
  return {
    warnings: view.warnings,
    async render(options) {
      await view.load();
      const { x, y, width, height } = node.getBoundingClientRect();
      if (isEmpty({ width, height })) {
        throw new SkewboxError('ELEMENT_NOT_FOUND', `This <${node.localName}> has no area in the page.`);
      }
      const { scrollX, scrollY } = document.defaultView!;
      const clip = enclosingRect(inflateRect(moveRect({ x, y, width, height }, scrollX, scrollY), -1e-6));
      return view.render({ ...options, clip: options?.clip ?? clip });
    },
  };
}
