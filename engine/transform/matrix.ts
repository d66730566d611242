import { IDENTITY, multiply, translation, type Matrix } from '../geometry/matrix.ts';
import type { Rect } from '../geometry/rect.ts';
import { resolvePosition, type Position } from '../syntax/position.ts';
import { listToMatrix, type TransformList } from './functions.ts';

export interface TransformOrigin extends Position {
  readonly z: number;
}

/** The part of a computed style that says how an element is transformed. The last three hold at most one function. */
export interface TransformStyle {
  readonly transform: TransformList;
  readonly transformOrigin: TransformOrigin;
  readonly translate: TransformList;
  readonly rotate: TransformList;
  readonly scale: TransformList;
}

/** A "transformed element" of §2. */
export function hasTransform(style: TransformStyle): boolean {
  return style.transform.length + style.translate.length + style.rotate.length + style.scale.length > 0;
}

/** Every function that applies, in order: Level 2 puts the individual properties before `transform`. */
export function appliedFunctions(style: TransformStyle): TransformList {
  return [...style.translate, ...style.rotate, ...style.scale, ...style.transform];
}

/** The transformation matrix of §3: the function list, applied about the transform origin. */
export function transformationMatrix(style: TransformStyle, referenceBox: Rect): Matrix {
  if (!hasTransform(style)) return IDENTITY;
  const { x, y } = resolvePosition(style.transformOrigin, referenceBox);
  const { z } = style.transformOrigin;
  const functions = listToMatrix(appliedFunctions(style), referenceBox);
  return multiply(multiply(translation(x, y, z), functions), translation(-x, -y, -z));
}
