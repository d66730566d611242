// The members of SVG 2's DOM that need geometry: §4.4.2 and §4.4.3, §5.14.1, and §11.13.1.
import type * as engine from '../../../engine/dom/nodes.ts';
import { IDENTITY, toAffine, type Matrix } from '../../../engine/geometry/matrix.ts';
import { PathMeasure } from '../../../engine/geometry/path-measure.ts';
import { headingOf, pathContains, pointsOf, polygonPath, type Path } from '../../../engine/geometry/path.ts';
import { mapPoint, mapRect, unmapPoint } from '../../../engine/geometry/projection.ts';
import { containsPoint, ORIGIN } from '../../../engine/geometry/rect.ts';
import { clamp } from '../../../engine/geometry/scalar.ts';
import { svgPlaceOf } from '../../../engine/query/boxes.ts';
import { characterCells, textLength, type CharacterCell } from '../../../engine/query/svg-text.ts';
import { boundingBox, screenCtm, viewportCtm } from '../../../engine/query/svg.ts';
import type { Scene } from '../../../engine/scene/scene.ts';
import { isKind, type ShapeContent, type SvgNode } from '../../../engine/svg/nodes.ts';
import { strokePolygons, strokeWidthOf } from '../../../engine/svg/stroke.ts';
import { parsePathData } from '../../../engine/syntax/path-data.ts';
import { reflectTransform } from '../../page/svg-element.ts';
import type { SvgMatrix } from '../../page/svg-matrix.ts';
import { SVGTransformList, type SVGAnimatedTransformList } from '../../page/svg-transform-list.ts';
import { SVGTransform } from '../../page/svg-transform.ts';
import type { Attachment } from '../attachment.ts';
import { toFinite } from '../webidl.ts';
import { installSvgElements, SVG_NAMES, type AddSvgMembers } from './elements.ts';
import { installSvgLengths } from './lengths.ts';

function shapeIn(element: engine.Element, scene: Scene): SvgNode<ShapeContent> | undefined {
  const node = svgPlaceOf(element, scene)?.node;
  return node && isKind(node, 'shape') ? node : undefined;
}

function addGeometry(attachment: Attachment, addMembers: AddSvgMembers): void {
  const { window } = attachment;
  let last: { readonly key: unknown; readonly path: Path; readonly measure: PathMeasure } | undefined;
  /** A `<path>` can be measured outside the page too. Scripts ask for many points along one. */
  const measured = (element: SVGElement): NonNullable<typeof last> => {
    const key = attachment.query(element, shapeIn)?.content.path ?? element.getAttribute('d') ?? '';
    if (last?.key === key) return last;
    const path = typeof key === 'string' ? parsePathData(key).path : key;
    return (last = { key, path, measure: new PathMeasure(path) });
  };
  addMembers(SVG_NAMES.SHAPES, {
    getTotalLength(): number {
      return measured(this).measure.length;
    },

    getPointAtLength(distance: number): DOMPoint {
      const { path, measure } = measured(this);
      const point = measure.at(clamp(toFinite(window, distance), 0, measure.length)) ?? pointsOf(path)[0];
      return window.DOMPoint.fromPoint(point);
    },

    isPointInFill(point?: DOMPointInit): boolean {
      const rule = attachment.query(this, shapeIn)?.style.fillRule ?? 'nonzero';
      return pathContains(measured(this).path, rule, window.DOMPoint.fromPoint(point));
    },

    isPointInStroke(point?: DOMPointInit): boolean {
      const node = attachment.query(this, shapeIn);
      const polygons = node
        ? strokePolygons(node.content.path, strokeWidthOf(node.style, node.viewport), node.style)
        : [];
      return polygons.some((each) => pathContains(polygonPath(each), 'nonzero', window.DOMPoint.fromPoint(point)));
    },
  });
}

function addText(attachment: Attachment, addMembers: AddSvgMembers): void {
  const { window } = attachment;
  const cellsOf = (element: SVGElement): CharacterCell[] => attachment.query(element, characterCells) ?? [];
  const cellAt = (element: SVGElement, index: number): CharacterCell => {
    const cell = cellsOf(element)[index >>> 0];
    if (cell) return cell;
    throw new window.DOMException(`The text has no character at index ${index}.`, 'IndexSizeError');
  };
  addMembers(SVG_NAMES.TEXTS, {
    getComputedTextLength(): number {
      return attachment.query(this, textLength) ?? 0;
    },

    getNumberOfChars(): number {
      return cellsOf(this).length;
    },

    getSubStringLength(index: number, count: number): number {
      cellAt(this, index);
      const cells = cellsOf(this).slice(index >>> 0, (index >>> 0) + (count >>> 0));
      return cells.reduce((sum, { advance }) => sum + advance, 0);
    },

    getStartPositionOfChar(index: number): DOMPoint {
      const { matrix, start } = cellAt(this, index);
      return window.DOMPoint.fromPoint(mapPoint(matrix, start));
    },

    getEndPositionOfChar(index: number): DOMPoint {
      const { matrix, end } = cellAt(this, index);
      return window.DOMPoint.fromPoint(mapPoint(matrix, end));
    },

    getExtentOfChar(index: number): DOMRect {
      const { matrix, cell } = cellAt(this, index);
      return window.DOMRect.fromRect(mapRect(matrix, cell));
    },

    getRotationOfChar(index: number): number {
      const [x, y] = cellAt(this, index).matrix;
      return headingOf(ORIGIN, { x, y });
    },

    getCharNumAtPosition(point?: DOMPointInit): number {
      return cellsOf(this).findLastIndex(({ matrix, cell }) => {
        const local = unmapPoint(matrix, window.DOMPoint.fromPoint(point));
        return local && containsPoint(cell, local);
      });
    },
  });
}

function addTransforms(attachment: Attachment, addMembers: AddSvgMembers, matrixPrototype: object): void {
  const { window, patches, mirror } = attachment;
  const lists = new WeakMap<Element, SVGAnimatedTransformList>();
  const reflect = (element: Element, name: string): SVGAnimatedTransformList => {
    const reflected = {
      matrixPrototype,
      node: mirror.copyOf(element),
      get scene() {
        return attachment.query(element, (_, scene) => scene);
      },
      getAttribute: () => element.getAttribute(name),
      setAttribute: (_: string, text: string) => element.setAttribute(name, text),
    };
    return lists.get(element) ?? lists.set(element, reflectTransform(reflected, name)).get(element)!;
  };
  const attributes = {
    transform: [...SVG_NAMES.GRAPHICS, 'clipPath'],
    gradientTransform: SVG_NAMES.GRADIENTS,
    patternTransform: ['pattern'],
  };
  for (const [name, elements] of Object.entries(attributes)) {
    addMembers(elements, {
      get [name]() {
        return reflect(this as Element, name);
      },
    });
  }
  patches.expose({ SVGTransform, SVGTransformList });
  patches.define(window.SVGSVGElement.prototype, {
    createSVGPoint: () => new window.DOMPoint(),
    createSVGMatrix: () => new window.DOMMatrix(),
    createSVGTransform: () => Object.assign(new SVGTransform(), { matrixPrototype }),
    createSVGTransformFromMatrix: (matrix: Partial<SvgMatrix> = {}) =>
      Object.assign(SVGTransform.fromMatrix(matrix), { matrixPrototype }),
  });
}

export function installSvg(attachment: Attachment, matrixPrototype: object): void {
  const { window } = attachment;
  const addMembers = installSvgElements(attachment);
  // Browsers give the identity for an element that is not drawn.
  const toDomMatrix = (matrix: Matrix = IDENTITY): DOMMatrix => new window.DOMMatrix([...toAffine(matrix)]);
  addMembers(SVG_NAMES.GRAPHICS, {
    getBBox(): DOMRect {
      return window.DOMRect.fromRect(attachment.query(this, boundingBox));
    },

    getCTM(): DOMMatrix {
      return toDomMatrix(attachment.query(this, viewportCtm));
    },

    getScreenCTM(): DOMMatrix {
      return toDomMatrix(attachment.query(this, screenCtm));
    },
  });
  addGeometry(attachment, addMembers);
  addText(attachment, addMembers);
  addTransforms(attachment, addMembers, matrixPrototype);
  installSvgLengths(attachment, addMembers);
}
