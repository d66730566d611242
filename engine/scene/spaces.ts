import { flatten, IDENTITY, multiply, type Matrix } from '../geometry/matrix.ts';
import type { Shape } from '../geometry/shape.ts';

/** A local coordinate system (§3). Spaces form a tree of their own, apart from paint order. */
export interface Space {
  readonly parent: Space | undefined;
  /** Into the parent's coordinates. */
  readonly matrix: Matrix;
  /** The same, with the box's offset snapped to a pixel. Painting uses this one, and queries the exact one. */
  readonly paintMatrix: Matrix;
  /** Whether it keeps its depth in the parent's 3D space, instead of being drawn onto the parent's plane. */
  readonly sharesDepth: boolean;
  /** The current transformation matrix: into the viewport's coordinates. */
  readonly ctm: Matrix;
}

/** Clips form another tree. It follows containing blocks, not stacking contexts. */
export interface Clip {
  readonly parent: Clip | undefined;
  readonly depth: number;
  readonly space: Space;
  readonly shape: Shape;
}

export const VIEWPORT_SPACE: Space = {
  parent: undefined,
  matrix: IDENTITY,
  paintMatrix: IDENTITY,
  sharesDepth: false,
  ctm: IDENTITY,
};

/** Post-multiplies a space's matrix onto what its ancestors have accumulated. */
export function accumulate(outer: Matrix, matrix: Matrix, sharesDepth: boolean): Matrix {
  return multiply(sharesDepth ? outer : flatten(outer), matrix);
}

export function childSpace(
  parent: Space,
  matrix: Matrix,
  paintMatrix: Matrix = matrix,
  sharesDepth: boolean = false,
): Space {
  return { parent, matrix, paintMatrix, sharesDepth, ctm: accumulate(parent.ctm, matrix, sharesDepth) };
}

/** From a space into one of its ancestors. */
export function matrixBetween(space: Space, ancestor: Space, which: 'matrix' | 'paintMatrix' = 'matrix'): Matrix {
  if (space === ancestor || !space.parent) return IDENTITY;
  return accumulate(matrixBetween(space.parent, ancestor, which), space[which], space.sharesDepth);
}

export function childClip(parent: Clip | undefined, space: Space, shape: Shape): Clip {
  return { parent, depth: (parent?.depth ?? 0) + 1, space, shape };
}

export function commonClip(a: Clip | undefined, b: Clip | undefined): Clip | undefined {
  while (a && b && a !== b) {
    if (a.depth > b.depth) a = a.parent;
    else b = b.parent;
  }
  return a && b;
}
