import { IDENTITY, multiply, product, translation, type Matrix } from '../geometry/matrix.ts';
import type { Rect } from '../geometry/rect.ts';
import { resolvePosition, type Position } from '../syntax/position.ts';
import { listToMatrix, type TransformList } from './functions.ts';

export interface TransformOrigin extends Position {
  readonly z: number;
}

/** The part of a computed style that says how an element is transformed. The individual properties hold at most one function. */
export interface TransformStyle {
  readonly transform: TransformList;
  readonly transformOrigin: TransformOrigin;
  readonly translate: TransformList;
  readonly rotate: TransformList;
  readonly scale: TransformList;
  readonly offsetPath?: object | 'none';
}

/** A "transformed element" of §2. */
export function hasTransform(style: TransformStyle): boolean {
  if (typeof style.offsetPath === 'object') return true;
  return style.transform.length + style.translate.length + style.rotate.length + style.scale.length > 0;
}

/** Every function that applies, in order: Level 2 puts the individual properties before `transform`. */
export function appliedFunctions(style: TransformStyle): TransformList {
  return [...style.translate, ...style.rotate, ...style.scale, ...style.transform];
}

/** The transformation matrix of §3: the function list, applied about the transform origin. `offset` is a motion path's. */
export function transformationMatrix(style: TransformStyle, referenceBox: Rect, offset?: Matrix): Matrix {
  if (!hasTransform(style)) return IDENTITY;
  const { x, y } = resolvePosition(style.transformOrigin, referenceBox);
  const { z } = style.transformOrigin;
  const functions = offset
    ? product(
        listToMatrix([...style.translate, ...style.rotate, ...style.scale], referenceBox),
        offset,
        listToMatrix(style.transform, referenceBox),
      )
    : listToMatrix(appliedFunctions(style), referenceBox);
  return multiply(multiply(translation(x, y, z), functions), translation(-x, -y, -z));
}
