import type { Position } from '../syntax/position.ts';
import type { Declaration } from './declarations.ts';
import { LONGHAND } from './table.ts';

const PARTS = [
  { part: LONGHAND.webkitTransformOriginX, whole: LONGHAND.transformOrigin, axis: 'x' },
  { part: LONGHAND.webkitTransformOriginY, whole: LONGHAND.transformOrigin, axis: 'y' },
  { part: LONGHAND.webkitTransformOriginZ, whole: LONGHAND.transformOrigin, axis: 'z' },
  { part: LONGHAND.webkitPerspectiveOriginX, whole: LONGHAND.perspectiveOrigin, axis: 'x' },
  { part: LONGHAND.webkitPerspectiveOriginY, whole: LONGHAND.perspectiveOrigin, axis: 'y' },
];

/**
 * `-webkit-transform-origin-x` and its like each set one coordinate of an origin, unless the whole of it is set later
 * in the cascade. `declarations` has the strongest first.
 */
export function settleOrigins(values: unknown[], declarations: readonly Declaration[]): void {
  for (const { part, whole, axis } of PARTS) {
    if (values[part.index] === undefined) continue;
    const winner = declarations.find(({ longhand }) => longhand === part || longhand === whole);
    if (winner?.longhand === part) {
      values[whole.index] = { ...(values[whole.index] as Position), [axis]: values[part.index] };
    }
  }
}
