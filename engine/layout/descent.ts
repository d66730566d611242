/** How many boxes deep layout goes before it marks a place to come back to, and how many more before it does. */
const STRIDE = 64;
const UNWIND = Symbol('unwind');

/**
 * Layout recurses, and 512 nested tables or grids need more stack than Node has. Layout is also pure and cached, so it
 * can give up a deep descent, do the lower part first on an empty stack, and start again to find that part done.
 */
export class Descent {
  isUnderWay = false;
  private depth = 0;
  private lowerPart: { readonly depth: number; readonly run: () => unknown } | undefined;

  /** Runs the outermost step. */
  start<T>(step: () => T): T {
    const steps: (() => unknown)[] = [step];
    this.isUnderWay = true;
    try {
      for (;;) {
        const done = this.attempt(steps.at(-1)!);
        if (!done) steps.push(this.lowerPart!.run);
        else if (steps.length === 1) return done.result as T;
        else steps.pop();
      }
    } finally {
      this.isUnderWay = false;
    }
  }

  /** `again` repeats the step that is being entered. A step whose result will not be cached gives none. */
  enter(again: (() => unknown) | undefined): void {
    const depth = ++this.depth;
    if (depth < STRIDE) return;
    this.lowerPart ??= again && { depth, run: again };
    if (this.lowerPart && depth >= this.lowerPart.depth + STRIDE) throw UNWIND;
  }

  leave(): void {
    if (this.depth-- === this.lowerPart?.depth) this.lowerPart = undefined;
  }

  private attempt(step: () => unknown): { result: unknown } | undefined {
    this.depth = 0;
    this.lowerPart = undefined;
    try {
      return { result: step() };
    } catch (error) {
      if (error === UNWIND) return undefined;
      throw error;
    }
  }
}
