import { toAffine } from '../../engine/geometry/matrix.ts';
import { EMPTY_RECT } from '../../engine/geometry/rect.ts';
import { functionToMatrix } from '../../engine/transform/functions.ts';
import { finite, fromSvgMatrix, MATRIX_KEYS, toSvgMatrix, type SvgMatrix } from './svg-matrix.ts';

/** The functions of §7.2, in the order of their `SVG_TRANSFORM_*` constants. */
export const SVG_FUNCTIONS = ['matrix', 'translate', 'scale', 'rotate', 'skewX', 'skewY'] as const;

export interface SvgFunction {
  readonly name: (typeof SVG_FUNCTIONS)[number];
  readonly args: readonly number[];
}

/** The list that a transform is in. */
export interface TransformOwner {
  /** Brings the list up to date with the page. */
  refresh(): void;
  /** Runs an edit and writes the list back to its attribute; or throws, if the list is read-only. */
  edit(change: () => void): void;
  readonly matrixPrototype: object | undefined;
}

/** The DOM's `SVGTransform`: one function of a list. While it is in a list, changing it changes the attribute. */
export class SVGTransform {
  static readonly SVG_TRANSFORM_UNKNOWN = 0;
  static readonly SVG_TRANSFORM_MATRIX = 1;
  static readonly SVG_TRANSFORM_TRANSLATE = 2;
  static readonly SVG_TRANSFORM_SCALE = 3;
  static readonly SVG_TRANSFORM_ROTATE = 4;
  static readonly SVG_TRANSFORM_SKEWX = 5;
  static readonly SVG_TRANSFORM_SKEWY = 6;

  /** @internal */
  value: SvgFunction = { name: 'matrix', args: [1, 0, 0, 1, 0, 0] };
  /** @internal */
  owner: TransformOwner | undefined;
  /** @internal */
  matrixPrototype: object | undefined;
  private liveMatrix: SvgMatrix | undefined;

  /** @internal */
  static of(value: SvgFunction, owner?: TransformOwner): SVGTransform {
    return Object.assign(new SVGTransform(), { value, owner });
  }

  /** @internal */
  static fromMatrix(matrix: Partial<SvgMatrix>): SVGTransform {
    return SVGTransform.of({ name: 'matrix', args: toAffine(fromSvgMatrix(matrix)) });
  }

  /** One of the `SVG_TRANSFORM_*` constants. */
  get type(): number {
    return SVG_FUNCTIONS.indexOf(this.current.name) + 1;
  }

  /** In degrees. It is 0 unless this is a rotation or a skew. */
  get angle(): number {
    return this.type >= SVGTransform.SVG_TRANSFORM_ROTATE ? this.value.args[0]! : 0;
  }

  /** Live: setting one of its values turns the function into `matrix()`. */
  get matrix(): SvgMatrix {
    const values = (): SvgMatrix => toSvgMatrix(toAffine(functionToMatrix(this.current, EMPTY_RECT)));
    const accessors = MATRIX_KEYS.map((key) => [
      key,
      {
        enumerable: true,
        get: () => values()[key],
        set: (value: number) => this.setMatrix({ ...values(), [key]: value }),
      },
    ]);
    const prototype = this.matrixPrototype ?? this.owner?.matrixPrototype ?? Object.prototype;
    return (this.liveMatrix ??= Object.create(prototype, Object.fromEntries(accessors)));
  }

  setMatrix(matrix: Partial<SvgMatrix> = {}): void {
    this.set('matrix', toAffine(fromSvgMatrix(matrix)));
  }

  setTranslate(tx: number, ty: number): void {
    this.set('translate', [tx, ty]);
  }

  setScale(sx: number, sy: number): void {
    this.set('scale', [sx, sy]);
  }

  setRotate(angle: number, cx: number, cy: number): void {
    this.set('rotate', cx === 0 && cy === 0 ? [angle] : [angle, cx, cy]);
  }

  setSkewX(angle: number): void {
    this.set('skewX', [angle]);
  }

  setSkewY(angle: number): void {
    this.set('skewY', [angle]);
  }

  private get current(): SvgFunction {
    this.owner?.refresh();
    return this.value;
  }

  private set(name: SvgFunction['name'], args: readonly number[]): void {
    const value = { name, args: finite(args) };
    if (this.owner) this.owner.edit(() => (this.value = value));
    else this.value = value;
  }
}
