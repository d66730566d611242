// CSSOM View §6, §7 and §10, but for scrolling.
import type * as engine from '../../../engine/dom/nodes.ts';
import { flatParent } from '../../../engine/dom/shadow.ts';
import { unmapPoint } from '../../../engine/geometry/projection.ts';
import type { Point, Rect } from '../../../engine/geometry/rect.ts';
import { clientBox, offsetBox, offsetParent } from '../../../engine/query/box-metrics.ts';
import { enclosingBoxOf } from '../../../engine/query/boxes.ts';
import { boundingClientRect, clientRects } from '../../../engine/query/client-rects.ts';
import { paddingBoxOf, type Scene } from '../../../engine/scene/scene.ts';
import type { Attachment } from '../attachment.ts';
import { toDomRect } from '../geometry/points.ts';

type Measure = (element: engine.Element, scene: Scene) => Rect;

export function installElementView(attachment: Attachment, rectList: (rects: readonly Rect[]) => object): void {
  const { window, patches, mirror } = attachment;
  const defineSides = (prototype: Element, prefix: string, measure: Measure): void => {
    const keys = { Left: 'x', Top: 'y', Width: 'width', Height: 'height' } as const;
    for (const [name, key] of Object.entries(keys)) {
      patches.define(prototype, {
        get [prefix + name]() {
          return Math.round(attachment.measure(this as Element, measure)?.[key] ?? 0) + 0;
        },
      });
    }
  };
  defineSides(window.Element.prototype, 'client', clientBox);
  defineSides(window.HTMLElement.prototype, 'offset', offsetBox);

  patches.define(window.Element.prototype, {
    getBoundingClientRect() {
      return toDomRect(window, attachment.measure(this, boundingClientRect));
    },

    getClientRects() {
      return rectList(attachment.measure(this, clientRects) ?? []);
    },

    checkVisibility(options: CheckVisibilityOptions = {}) {
      const isVisible = (element: engine.Element, scene: Scene): boolean => {
        const { styles } = scene;
        const checksOpacity = options.opacityProperty || options.checkOpacity;
        const checksVisibility = options.visibilityProperty || options.checkVisibilityCSS;
        if (checksVisibility && styles.of(element).visibility !== 'visible') return false;
        for (let each: engine.Element | undefined = element; each && checksOpacity; each = flatParent(each)) {
          if (styles.of(each).opacity === 0) return false;
        }
        return clientRects(element, scene).length > 0;
      };
      return attachment.query(this, isVisible) ?? false;
    },
  });

  patches.define(window.HTMLElement.prototype, {
    get offsetParent() {
      const parent = attachment.query(this, offsetParent);
      return parent ? mirror.originalOf(parent) : null;
    },
  });

  for (const axis of ['x', 'y'] as const) {
    patches.define(window.HTMLImageElement.prototype, {
      get [axis]() {
        const { scrollX: x, scrollY: y } = window;
        const [first] = attachment.query(this as Element, clientRects) ?? [];
        return first ? Math.round(first[axis] + { x, y }[axis]) : 0;
      },
    });
    const suffix = axis.toUpperCase() as 'X' | 'Y';
    patches.define(window.MouseEvent.prototype, {
      get [`page${suffix}`]() {
        const event = this as MouseEvent;
        return event[`client${suffix}`] + (event.eventPhase || event.view ? window[`scroll${suffix}`] : 0);
      },

      get [`offset${suffix}`]() {
        const event = this as MouseEvent;
        const point = { x: event.clientX, y: event.clientY };
        const target = event.target instanceof window.Element ? event.target : undefined;
        const local = target && attachment.query(target, (element, scene) => inPaddingBox(element, point, scene));
        return local ? local[axis] : event[`page${suffix}`];
      },
    });
  }
}

/** A point of the viewport, from the padding edge of the nearest box that is not inline, and before its transforms. */
function inPaddingBox(element: engine.Element, point: Point, scene: Scene): Point | undefined {
  let node = enclosingBoxOf(element, scene);
  while (node?.fragment.box.kind === 'inline') node = node.parent;
  const local = node && unmapPoint(node.space.ctm, point);
  return local && { x: local.x - paddingBoxOf(node!).x, y: local.y - paddingBoxOf(node!).y };
}
