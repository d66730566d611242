import { retarget } from '../../../engine/dom/shadow.ts';
import type { Point, Rect } from '../../../engine/geometry/rect.ts';
import { caretNear, textRects } from '../../../engine/query/carets.ts';
import { boundsOfRects, clientRects } from '../../../engine/query/client-rects.ts';
import { elementFromPoint, elementsFromPoint } from '../../../engine/query/hit-test.ts';
import type { Scene } from '../../../engine/scene/scene.ts';
import type { Attachment } from '../attachment.ts';
import { toDomRect } from '../geometry/points.ts';
import { isElement, isText } from '../mirror.ts';
import { interfaces, requireArguments, toFinite } from '../webidl.ts';

// CSSOM View §5 and §9: what is at a point, and where a range is.

function rectsOfRange(range: Range, attachment: Attachment): Rect[] {
  const { startContainer, startOffset, endContainer, endOffset, commonAncestorContainer } = range;
  const rectsIn = (node: Node, isInSelected: boolean): Rect[] => {
    if (!isInSelected && !range.intersectsNode(node)) return [];
    if (isText(node)) {
      const [start, end] = [node === startContainer ? startOffset : 0, node === endContainer ? endOffset : node.length];
      const parent = node.parentElement ?? (node.parentNode as ShadowRoot | null)?.host;
      const measure = (_: unknown, scene: Scene): Rect[] =>
        textRects(attachment.mirror.copyOf(node), start, end, scene);
      return (parent && (start < end || range.collapsed) && attachment.query(parent, measure)) || [];
    }
    // Of the elements, only the outermost that are wholly in the range count.
    const isSelected = !isInSelected && !node.contains(startContainer) && !node.contains(endContainer);
    const rects = isSelected && isElement(node) ? (attachment.query(node, clientRects) ?? []) : [];
    return [...rects, ...[...node.childNodes].flatMap((child) => rectsIn(child, isInSelected || isSelected))];
  };
  return rectsIn(commonAncestorContainer, false);
}

export function installDocumentView(attachment: Attachment, rectList: (rects: readonly Rect[]) => object): void {
  const { window, patches, mirror } = attachment;
  const toPoint = (args: unknown[]): Point => {
    requireArguments(window, args, 2);
    return { x: toFinite(window, args[0]), y: toFinite(window, args[1]) };
  };
  const elementsAt = (root: Node, point: Point, isTopOnly: boolean = false): Element[] => {
    const { document } = window;
    if (root.getRootNode({ composed: true }) !== document || !document.documentElement) return [];
    const { scene } = attachment;
    const seenFrom = root instanceof window.ShadowRoot ? mirror.copyOf(root) : undefined;
    const hit = isTopOnly ? [elementFromPoint(point, scene) ?? []].flat() : elementsFromPoint(point, scene);
    const found = hit.map((each) => mirror.originalOf(retarget(each, seenFrom)));
    return window.Array.from(found).filter((element, index) => element !== found[index - 1]);
  };
  for (const { prototype } of [window.Document, window.ShadowRoot]) {
    patches.define<Node>(prototype, {
      elementFromPoint(...args: unknown[]) {
        return elementsAt(this, toPoint(args), true)[0] ?? null;
      },
      elementsFromPoint(...args: unknown[]) {
        return elementsAt(this, toPoint(args));
      },
    });
  }

  class CaretPosition {
    readonly #range: Range;

    constructor(range: Range) {
      this.#range = range;
    }

    get offsetNode(): Node {
      return this.#range.startContainer;
    }

    get offset(): number {
      return this.#range.startOffset;
    }

    getClientRect(): DOMRect {
      return this.#range.getBoundingClientRect();
    }
  }
  patches.expose(interfaces({ CaretPosition }));
  patches.define(window.Document.prototype, {
    caretRangeFromPoint(x: number = 0, y: number = 0) {
      const point = toPoint([x, y]);
      const [element] = elementsAt(this, point, true);
      if (!element) return null;
      const caret = attachment.query(element, (copy, scene) => caretNear(point, copy, scene));
      const range = this.createRange();
      range.setStart(caret ? mirror.originalOf(caret.node) : element, caret?.offset ?? 0);
      range.collapse(true);
      return range;
    },
    caretPositionFromPoint(...args: unknown[]) {
      const { x, y } = toPoint(args);
      const range = this.caretRangeFromPoint(x, y);
      return range && new CaretPosition(range);
    },
  });

  patches.define(window.Range.prototype, {
    getClientRects() {
      return rectList(rectsOfRange(this, attachment));
    },
    getBoundingClientRect() {
      return toDomRect(window, boundsOfRects(rectsOfRange(this, attachment)));
    },
  });
}
