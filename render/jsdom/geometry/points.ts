import { boundsOfPoints, corners, EMPTY_RECT, type Point, type Rect } from '../../../engine/geometry/rect.ts';
import type { Attachment } from '../attachment.ts';
import type { DomWindow } from '../internals.ts';
import { interfaces, listClass, toDictionary } from '../webidl.ts';

// Geometry Interfaces §2, §4 and §5. jsdom has `DOMRect` already.

const COORDINATES = ['x', 'y', 'z', 'w'] as const;

/** Gives back a function that makes a `DOMRectList`. */
export function installPoints({ window, patches }: Attachment): (rects: readonly Rect[]) => object {
  const VALUES = Symbol('values');

  class DOMPointReadOnly {
    readonly [VALUES]: number[];

    constructor(x: number = 0, y: number = 0, z: number = 0, w: number = 1) {
      this[VALUES] = [x, y, z, w].map(Number);
    }

    static fromPoint(init?: DOMPointInit): DOMPointReadOnly {
      const { x, y, z, w } = toDictionary(window, init);
      return new this(x, y, z, w);
    }

    matrixTransform(matrix?: DOMMatrixInit): object {
      return window.DOMMatrix.fromMatrix(matrix).transformPoint(this.toJSON());
    }

    toJSON(): DOMPointInit {
      return Object.fromEntries(COORDINATES.map((name, index) => [name, this[VALUES][index]]));
    }
  }
  class DOMPoint extends DOMPointReadOnly {}

  for (const [index, name] of COORDINATES.entries()) {
    const get = function (this: DOMPointReadOnly): number {
      return this[VALUES][index]!;
    };
    const set = function (this: DOMPoint, value: number): void {
      this[VALUES][index] = Number(value);
    };
    Object.defineProperty(DOMPointReadOnly.prototype, name, { get, configurable: true });
    Object.defineProperty(DOMPoint.prototype, name, { get, set, configurable: true });
  }

  class DOMQuad {
    constructor(...points: (DOMPointInit | undefined)[]) {
      for (const index of [0, 1, 2, 3]) {
        Object.defineProperty(this, `p${index + 1}`, { value: DOMPoint.fromPoint(points[index]), enumerable: true });
      }
    }

    static fromRect(init?: DOMRectInit): DOMQuad {
      return new DOMQuad(...corners(window.DOMRect.fromRect(init)));
    }

    static fromQuad({ p1, p2, p3, p4 }: DOMQuadInit = {}): DOMQuad {
      return new DOMQuad(p1, p2, p3, p4);
    }

    getBounds(): DOMRect {
      return window.DOMRect.fromRect(boundsOfPoints(Object.values(this) as Point[]));
    }

    toJSON(): object {
      return Object.fromEntries(Object.entries(this));
    }
  }

  const DOMRectList = listClass<DOMRect>();
  patches.expose({ ...interfaces({ DOMPointReadOnly, DOMPoint, DOMQuad, DOMRectList }), SVGPoint: DOMPoint });
  return (rects) => {
    const items = rects.map((each) => toDomRect(window, each));
    return Object.assign(new DOMRectList(() => items), items);
  };
}

/** Without the noise that matrices leave in the last digits. Browsers work in single precision, and so have none. */
export function toDomRect(window: DomWindow, { x, y, width, height }: Rect = EMPTY_RECT): DOMRect {
  return new window.DOMRect(...[x, y, width, height].map((value) => Math.round(value * 2 ** 30) / 2 ** 30 + 0));
}
