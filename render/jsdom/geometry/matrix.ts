// Geometry Interfaces §6: `DOMMatrix`, on the engine's matrices.
import * as matrices from '../../../engine/geometry/matrix.ts';
import type { Matrix } from '../../../engine/geometry/matrix.ts';
import { parseAll } from '../../../engine/syntax/stream.ts';
import { someToken, tokenize } from '../../../engine/syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../../../engine/syntax/units.ts';
import { listToMatrix, needsReferenceBox, NO_BOX } from '../../../engine/transform/functions.ts';
import { parseTransformList } from '../../../engine/transform/parse.ts';
import { fromSvgMatrix, toSvgMatrix, type SvgMatrix } from '../../page/svg-matrix.ts';
import type { Attachment } from '../attachment.ts';
import type { DomWindow } from '../internals.ts';
import { interfaces, toDictionary } from '../webidl.ts';

const ENTRIES = Array.from({ length: 16 }, (_, index) => `m${(index >> 2) + 1}${(index % 4) + 1}`);
const ALIASES = { a: 0, b: 1, c: 4, d: 5, e: 12, f: 13 };
const ABSOLUTE_UNIT = /^(?:px|cm|mm|q|in|pt|pc|deg|grad|rad|turn)$/;
const FLAT_FUNCTION = /^(?:none|matrix|(?:translate|scale|skew)[xy]?|rotate)$/;

/** A matrix, and whether only 2D operations have made it. */
interface Value {
  readonly matrix: Matrix;
  readonly is2D: boolean;
}

const flat = (matrix: Matrix): Value => ({ matrix, is2D: true });
const times = (...values: Value[]): Value => ({
  matrix: matrices.product(...values.map(({ matrix }) => matrix)),
  is2D: values.every(({ is2D }) => is2D),
});
const shift = (x: number, y: number, z: number): Value => ({ matrix: matrices.translation(x, y, z), is2D: z === 0 });

/** What each method post-multiplies by. It comes as `name`, which makes a copy, and as `nameSelf`. */
const OPERATIONS: Record<string, (...args: number[]) => Value> = {
  translate: (x = 0, y = 0, z = 0) => shift(x, y, z),
  scale: (x = 1, y = x, z = 1, ox = 0, oy = 0, oz = 0) =>
    times(shift(ox, oy, oz), { matrix: matrices.scaling(x, y, z), is2D: z === 1 }, shift(-ox, -oy, -oz)),
  scale3d: (scale = 1, ox = 0, oy = 0, oz = 0) => OPERATIONS.scale!(scale, scale, scale, ox, oy, oz),
  rotate(...angles) {
    const [x = 0, y = 0, z = 0] = angles[1] === undefined && angles[2] === undefined ? [0, 0, angles[0]] : angles;
    const [aboutY, aboutX] = [matrices.rotation3d(0, 1, 0, y), matrices.rotation3d(1, 0, 0, x)];
    return { matrix: matrices.product(matrices.rotation(z), aboutY, aboutX), is2D: x === 0 && y === 0 };
  },
  rotateFromVector: (x = 0, y = 0) => flat(matrices.rotation(x || y ? (Math.atan2(y, x) * 180) / Math.PI : 0)),
  rotateAxisAngle: (x = 0, y = 0, z = 0, angle = 0) => ({
    matrix: matrices.rotation3d(x, y, z, angle),
    is2D: x === 0 && y === 0,
  }),
  skewX: (angle = 0) => flat(matrices.skewing(angle, 0)),
  skewY: (angle = 0) => flat(matrices.skewing(0, angle)),
};

/** §6.1, "validate and fixup". */
function matrixOfInit(window: DomWindow, given: DOMMatrixInit | undefined): Value {
  const init = toDictionary(window, given) as Record<string, number | undefined>;
  const values = ENTRIES.map((name, index) => Number(init[name] ?? matrices.IDENTITY[index]));
  for (const [alias, index] of Object.entries(ALIASES)) {
    if (init[alias] === undefined) continue;
    if (init[ENTRIES[index]!] !== undefined && ![values[index]].includes(Number(init[alias]))) {
      throw new window.TypeError(`${alias} and ${ENTRIES[index]} must be the same.`);
    }
    values[index] = Number(init[alias]);
  }
  const matrix = matrices.matrixFrom((index) => values[index]!);
  if (given?.is2D && !matrices.is2D(matrix)) throw new window.TypeError('is2D is true, but the matrix is not 2D.');
  return { matrix, is2D: given?.is2D ?? matrices.is2D(matrix) };
}

/** §6.2. Lengths must be absolute. */
function parseMatrix(window: DomWindow, text: string): Value {
  const tokens = tokenize(text || 'none');
  const isRelative = someToken(tokens, (each) => each.type === 'dimension' && !ABSOLUTE_UNIT.test(each.keyword));
  const list = parseAll(tokens, parseTransformList)?.(DEFAULT_UNIT_CONTEXT);
  if (!list || isRelative || needsReferenceBox(list)) {
    throw new window.DOMException(`"${text}" is not a transform with absolute lengths.`, 'SyntaxError');
  }
  return { matrix: listToMatrix(list, NO_BOX), is2D: tokens.every(({ keyword }) => FLAT_FUNCTION.test(keyword)) };
}

/** Gives back the prototype for an object that has only `a` to `f` of its own. */
export function installMatrix({ window, patches }: Attachment): object {
  const VALUE = Symbol('value');

  class DOMMatrixReadOnly {
    declare [VALUE]: Value;

    constructor(init: string | Iterable<number> = matrices.toAffine(matrices.IDENTITY)) {
      const numbers =
        Symbol.iterator in Object(init) && typeof init !== 'string' ? Array.from(init, Number) : undefined;
      if (!numbers) this[VALUE] = parseMatrix(window, String(init));
      else if (numbers.length === 6) this[VALUE] = flat(matrices.affine(...(numbers as [...matrices.Affine])));
      else if (numbers.length === 16) this[VALUE] = { matrix: matrices.matrixFrom((i) => numbers[i]!), is2D: false };
      else throw new window.TypeError(`A matrix takes 6 or 16 numbers, not ${numbers.length}.`);
    }

    static fromMatrix(init?: DOMMatrixInit): DOMMatrixReadOnly {
      return assign(new this(), matrixOfInit(window, init));
    }

    static fromFloat32Array(numbers: Float32Array): DOMMatrixReadOnly {
      return new this(numbers);
    }

    static fromFloat64Array(numbers: Float64Array): DOMMatrixReadOnly {
      return new this(numbers);
    }

    get is2D(): boolean {
      return this[VALUE].is2D;
    }

    get isIdentity(): boolean {
      return this[VALUE].matrix.every((value, index) => value === matrices.IDENTITY[index]);
    }

    multiply(other?: DOMMatrixInit): DOMMatrix {
      return copy(this).multiplySelf(other);
    }

    inverse(): DOMMatrix {
      return copy(this).invertSelf();
    }

    scaleNonUniform(x: number = 1, y: number = 1): DOMMatrix {
      return this.multiply({ a: x, d: y });
    }

    flipX(): DOMMatrix {
      return this.multiply({ a: -1 });
    }

    flipY(): DOMMatrix {
      return this.multiply({ d: -1 });
    }

    transformPoint(point?: DOMPointInit): DOMPoint {
      const { x, y, z, w } = window.DOMPoint.fromPoint(point);
      const m = this[VALUE].matrix;
      return new window.DOMPoint(
        ...[0, 1, 2, 3].map((i) => m[i]! * x + m[4 + i]! * y + m[8 + i]! * z + m[12 + i]! * w),
      );
    }

    toFloat32Array(): Float32Array {
      return new window.Float32Array(this[VALUE].matrix);
    }

    toFloat64Array(): Float64Array {
      return new window.Float64Array(this[VALUE].matrix);
    }

    toJSON(): object {
      const names = [...Object.keys(ALIASES), ...ENTRIES, 'is2D', 'isIdentity'];
      return Object.fromEntries(names.map((name) => [name, Reflect.get(this, name)]));
    }

    toString(): string {
      const { matrix, is2D } = this[VALUE];
      if (!matrix.every(Number.isFinite)) throw new window.DOMException('It is not finite.', 'InvalidStateError');
      return is2D ? `matrix(${matrices.toAffine(matrix).join(', ')})` : `matrix3d(${matrix.join(', ')})`;
    }
  }

  class DOMMatrix extends DOMMatrixReadOnly {
    multiplySelf(other?: DOMMatrixInit): this {
      return assign(this, times(this[VALUE], matrixOfInit(window, other)));
    }

    preMultiplySelf(other?: DOMMatrixInit): this {
      return assign(this, times(matrixOfInit(window, other), this[VALUE]));
    }

    invertSelf(): this {
      const matrix = matrices.invert(this[VALUE].matrix);
      return assign(
        this,
        matrix ? { ...this[VALUE], matrix } : { matrix: matrices.matrixFrom(() => NaN), is2D: false },
      );
    }

    setMatrixValue(text: string): this {
      return assign(this, parseMatrix(window, String(text)));
    }
  }

  const assign = <T extends DOMMatrixReadOnly>(target: T, { matrix, is2D }: Value): T =>
    // Adding 0 turns -0 into 0.
    Object.assign(target, { [VALUE]: { matrix: matrices.matrixFrom((index) => matrix[index]! + 0), is2D } });
  const copy = (source: DOMMatrixReadOnly): DOMMatrix => assign(new DOMMatrix(), source[VALUE]);

  for (const [name, index] of [...Object.entries(ALIASES), ...ENTRIES.map((each, i) => [each, i] as const)]) {
    const get = function (this: DOMMatrixReadOnly): number {
      return this[VALUE].matrix[index]!;
    };
    const set = function (this: DOMMatrix, value: number): void {
      const matrix = matrices.matrixFrom((i) => (i === index ? Number(value) : this[VALUE].matrix[i]!));
      this[VALUE] = { matrix, is2D: this.is2D && matrices.is2D(matrix) };
    };
    Object.defineProperty(DOMMatrixReadOnly.prototype, name, { get, configurable: true });
    Object.defineProperty(DOMMatrix.prototype, name, { get, set, configurable: true });
  }
  for (const [name, operation] of Object.entries(OPERATIONS)) {
    const apply = (target: DOMMatrix, args: unknown[]): DOMMatrix =>
      assign(
        target,
        times(target[VALUE], operation(...(args.map((arg) => (arg === undefined ? arg : Number(arg))) as number[]))),
      );
    Reflect.set(DOMMatrixReadOnly.prototype, name, function (this: DOMMatrixReadOnly, ...args: unknown[]) {
      return apply(copy(this), args);
    });
    Reflect.set(DOMMatrix.prototype, `${name}Self`, function (this: DOMMatrix, ...args: unknown[]) {
      return apply(this, args);
    });
  }
  patches.expose({ ...interfaces({ DOMMatrixReadOnly, DOMMatrix }), WebKitCSSMatrix: DOMMatrix, SVGMatrix: DOMMatrix });

  return Object.create(DOMMatrix.prototype, {
    [VALUE]: {
      get(this: SvgMatrix): Value {
        return flat(fromSvgMatrix(this));
      },
      set(this: SvgMatrix, { matrix }: Value) {
        Object.assign(this, toSvgMatrix(matrices.toAffine(matrix)));
      },
    },
  });
}
