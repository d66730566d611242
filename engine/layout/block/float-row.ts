import type { FlowMode } from '../../geometry/logical.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { lineSide } from './flow.ts';

/** The floats that stand side by side under a max-content constraint. */
export class FloatRow {
  private left = 0;
  private right = 0;

  constructor(private readonly mode: FlowMode) {}

  get size(): number {
    return this.left + this.right;
  }

  add({ float }: ComputedStyle, size: number): void {
    if (lineSide(float, this.mode) === 'right') this.right += Math.max(0, size);
    else this.left += Math.max(0, size);
  }

  clear(value: ComputedStyle['clear']): void {
    const side = lineSide(value, this.mode);
    if (side === 'left' || side === 'both') this.left = 0;
    if (side === 'right' || side === 'both') this.right = 0;
  }
}
