import { flatten, IDENTITY, invert, multiply, type Matrix } from '../geometry/matrix.ts';

/** Each plane is this much nearer than the one before it, so that those which coincide keep their paint order. */
const NUDGE = 1e-6;

/** How near a plane is to the viewer. That is linear in the viewer's x and y, even under perspective. */
export interface Depth {
  readonly perX: number;
  readonly perY: number;
  readonly atOrigin: number;
}

/** Of the plane z = 0 under a matrix. `index` is its place in paint order. */
export function depthOf(matrix: Matrix, index: number): Depth {
  const lifted = multiply(matrix, invert(flatten(matrix)) ?? IDENTITY);
  return { perX: lifted[2], perY: lifted[6], atOrigin: lifted[14] + index * NUDGE };
}

export function depthAt({ perX, perY, atOrigin }: Depth, x: number, y: number): number {
  return perX * x + perY * y + atOrigin;
}
