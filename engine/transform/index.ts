/** `skewbox/transform`: the mathematics of CSS transforms. It draws nothing and loads no Skia. */
import * as matrices from '../geometry/matrix.ts';
import type { Matrix } from '../geometry/matrix.ts';
import type { Size } from '../geometry/rect.ts';
import { SkewboxError } from '../host/errors.ts';
import type { Compat } from '../host/host.ts';
import { parseAll } from '../syntax/stream.ts';
import { tokenize } from '../syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../syntax/units.ts';
import { parseTransformAttribute } from './attribute.ts';
import { listToMatrix, matrixToFunction, needsReferenceBox, NO_BOX, type TransformList } from './functions.ts';
import { interpolateLists } from './interpolate.ts';
import { decomposeMatrix, recomposeMatrix, type Decomposition } from './matrix-blend.ts';
import { parseTransformList } from './parse.ts';
import { omitComponents, serializeTransformList } from './serialize.ts';

export { SkewboxError } from '../host/errors.ts';
export type { TransformFunction } from './functions.ts';
export type { Decomposition, Matrix, TransformList };

/** CSS text, a parsed list, or 16 numbers in the order of `matrix3d()`. */
export type Transform = string | TransformList | Matrix;

export interface TransformOptions {
  /** How `parse` reads text: as the CSS property (the default), or as SVG's `transform` attribute. */
  readonly syntax?: 'css' | 'svg';
  /** The reference box, which percentages need. */
  readonly box?: Size;
  /** How 2D matrices are taken apart: as the specification says (the default), or as browsers do. */
  readonly compat?: Compat;
}

/** Reads a transform. Lengths become px and angles degrees; `1em` is 16px. Throws where the text is invalid. */
export function parse(text: string, { syntax = 'css' }: Pick<TransformOptions, 'syntax'> = {}): TransformList {
  if (typeof text !== 'string') throw new SkewboxError('INVALID_VALUE', 'The transform to parse must be a string.');
  checkChoice('syntax', syntax, 'css', 'svg');
  const list =
    syntax === 'svg'
      ? parseTransformAttribute(text)
      : parseAll(tokenize(text), parseTransformList)?.(DEFAULT_UNIT_CONTEXT);
  if (list) return list;
  const example = syntax === 'svg' ? 'translate(10 20) rotate(45)' : 'translate(10px, 20px) rotate(45deg)';
  throw new SkewboxError('INVALID_VALUE', `"${text}" is not a valid transform. Write one like "${example}".`);
}

/** CSS text: a list as its functions, a matrix as `matrix()` or `matrix3d()`. `compat: 'spec'` omits implied arguments. */
export function serialize(transform: Transform, { compat = 'browser' }: Pick<TransformOptions, 'compat'> = {}): string {
  checkChoice('compat', compat, 'spec', 'browser');
  return omitComponents(serializeTransformList(toList(transform)), compat);
}

/** Multiplies the functions out. */
export function toMatrix(transform: Transform, { box }: Pick<TransformOptions, 'box'> = {}): Matrix {
  const list = toList(transform);
  if (box ? Number.isFinite(box.width + box.height) : !needsReferenceBox(list)) {
    return listToMatrix(list, box ?? NO_BOX);
  }
  const message = `${serialize(list)} needs a reference box. Call toMatrix(transform, { box: { width, height } }).`;
  throw new SkewboxError('INVALID_VALUE', message);
}

/** The product, in the order of a CSS list: a point goes through the last one first. */
export function multiply(...transforms: readonly Transform[]): Matrix {
  return matrices.product(...transforms.map((transform) => toMatrix(transform)));
}

/** The matrix that undoes the transform, if there is one. */
export function invert(transform: Transform): Matrix | undefined {
  return matrices.invert(toMatrix(transform));
}

/** Takes a transform apart into translation, rotation, scale and the rest. A singular one cannot be. */
export function decompose(
  transform: Transform,
  { box, compat = 'spec' }: Pick<TransformOptions, 'box' | 'compat'> = {},
): Decomposition | undefined {
  checkChoice('compat', compat, 'spec', 'browser');
  return decomposeMatrix(toMatrix(transform, { box }), compat);
}

/** Puts together what `decompose` took apart. */
export function recompose(parts: Decomposition): Matrix {
  checkChoice('kind', parts?.kind, 'residual', 'skew', '3d');
  return recomposeMatrix(parts);
}

/** The value of an animation at `progress`: 0 gives `from`, 1 gives `to`, and other numbers lie between or beyond. */
export function interpolate(
  from: Transform,
  to: Transform,
  progress: number,
  { compat = 'spec' }: Pick<TransformOptions, 'compat'> = {},
): TransformList {
  if (!Number.isFinite(progress)) {
    throw new SkewboxError('INVALID_VALUE', `The progress must be a finite number, not ${progress}.`);
  }
  checkChoice('compat', compat, 'spec', 'browser');
  const [a, b] = [toList(from), toList(to)];
  return interpolateLists(a, b, progress, compat) ?? (progress < 0.5 ? a : b);
}

function toList(transform: Transform): TransformList {
  if (typeof transform === 'string') return parse(transform);
  const items: readonly unknown[] | undefined = Array.isArray(transform) ? transform : undefined;
  if (items?.length === 16 && items.every(Number.isFinite)) return [matrixToFunction(transform as Matrix)];
  if (items?.every((item) => item instanceof Object && 'name' in item && 'args' in item)) {
    return transform as TransformList;
  }
  throw new SkewboxError('INVALID_VALUE', 'A transform must be CSS text, a list from parse(), or 16 finite numbers.');
}

function checkChoice(name: string, value: string, ...choices: string[]): void {
  if (choices.includes(value)) return;
  throw new SkewboxError('INVALID_OPTION', `${name} must be one of ${choices.join(', ')}, not ${String(value)}.`);
}
