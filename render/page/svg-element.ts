import type { Element } from '../../engine/dom/nodes.ts';
import { toAffine, type Matrix } from '../../engine/geometry/matrix.ts';
import { EMPTY_RECT, type Rect } from '../../engine/geometry/rect.ts';
import { referenceBoxOfElement } from '../../engine/query/resolved-values.ts';
import { boundingBox, screenCtm, viewportCtm } from '../../engine/query/svg.ts';
import type { Scene } from '../../engine/scene/scene.ts';
import { transformAttributeOf } from '../../engine/style/svg-attributes.ts';
import { resolveLength } from '../../engine/syntax/length.ts';
import { parseTransformAttribute } from '../../engine/transform/attribute.ts';
import { functionToMatrix, type TransformFunction } from '../../engine/transform/functions.ts';
import { PageElement } from './element.ts';
import { toClientRect, type ClientRect } from './geometry.ts';
import { toSvgMatrix, type SvgMatrix } from './svg-matrix.ts';
import { SVGTransformList, type ListSource, type SVGAnimatedTransformList } from './svg-transform-list.ts';
import { SVG_FUNCTIONS, SVGTransform, type SvgFunction } from './svg-transform.ts';

/** An element of the SVG namespace. */
export class SvgElement extends PageElement {
  private transformList: SVGAnimatedTransformList | undefined;

  /** The object bounding box, in the element's own user space. */
  getBBox(): ClientRect {
    return toClientRect(boundingBox(this.node, this.scene));
  }

  /** From the element's user space into its nearest SVG viewport. Null where its `<svg>` has no box. */
  getCTM(): SvgMatrix | null {
    return publish(viewportCtm(this.node, this.scene));
  }

  /** From the element's user space into the page's viewport. Null where its `<svg>` has no box. */
  getScreenCTM(): SvgMatrix | null {
    return publish(screenCtm(this.node, this.scene));
  }

  /** §7.5. Gradients and patterns have their own attribute instead, and this is undefined for them. */
  get transform(): SVGAnimatedTransformList {
    return this.reflect('transform')!;
  }

  get gradientTransform(): SVGAnimatedTransformList | undefined {
    return this.reflect('gradientTransform');
  }

  get patternTransform(): SVGAnimatedTransformList | undefined {
    return this.reflect('patternTransform');
  }

  /** The identity, in no list. */
  createSVGTransform(): SVGTransform {
    return new SVGTransform();
  }

  createSVGTransformFromMatrix(matrix: Partial<SvgMatrix> = {}): SVGTransform {
    return SVGTransform.fromMatrix(matrix);
  }

  /** The identity. */
  createSVGMatrix(): SvgMatrix {
    return toSvgMatrix([1, 0, 0, 1, 0, 0]);
  }

  private reflect(name: string): SVGAnimatedTransformList | undefined {
    if (name !== transformAttributeOf(this.node)) return undefined;
    return (this.transformList ??= reflectTransform(this, name));
  }
}

/** An element as a transform list needs it. */
interface Reflected extends Pick<ListSource, 'matrixPrototype'> {
  readonly node: Element;
  /** Nothing where the element is not in the page. */
  readonly scene: Scene | undefined;
  getAttribute(name: string): string | null;
  setAttribute(name: string, value: string): void;
}

/** @internal */
export function reflectTransform(element: Reflected, name: string): SVGAnimatedTransformList {
  const { matrixPrototype } = element;
  const readAttribute = (): SvgFunction[] =>
    (parseTransformAttribute(element.getAttribute(name) ?? '') ?? []).map((fn) => toSvgFunction(fn, EMPTY_RECT));
  return {
    baseVal: SVGTransformList.reflecting({
      matrixPrototype,
      version: () => element.getAttribute(name),
      read: readAttribute,
      write: (text) => element.setAttribute(name, text),
    }),
    animVal: SVGTransformList.reflecting({
      matrixPrototype,
      version: () => element.scene ?? element.getAttribute(name),
      read: () => {
        const { node, scene } = element;
        if (!scene) return readAttribute();
        const referenceBox = referenceBoxOfElement(node, scene) ?? EMPTY_RECT;
        return scene.styles.of(node).transform.map((fn) => toSvgFunction(fn, referenceBox));
      },
    }),
  };
}

function publish(matrix: Matrix | undefined): SvgMatrix | null {
  return matrix ? toSvgMatrix(toAffine(matrix)) : null;
}

/** §7.3, backwards. A function that the attribute lacks becomes the nearest one that it has, or else a matrix. */
function toSvgFunction(fn: TransformFunction, referenceBox: Rect): SvgFunction {
  const matrix = toAffine(functionToMatrix(fn, referenceBox));
  if (/^translate[XY]?$/.test(fn.name) && (fn.name !== 'translate' || fn.args.some((arg) => typeof arg !== 'number'))) {
    return { name: 'translate', args: [matrix[4], matrix[5]] };
  }
  if (fn.name === 'scaleX' || fn.name === 'scaleY') return { name: 'scale', args: [matrix[0], matrix[3]] };
  const name = SVG_FUNCTIONS.find((each) => each === fn.name);
  return name ? { name, args: fn.args.map((arg) => resolveLength(arg, 0)) } : { name: 'matrix', args: matrix };
}
