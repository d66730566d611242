/** Where columns or rows lie along their axis, from the start of the first. */
export class TrackPositions {
  /** The start of each track, and of one more after the last. */
  private readonly starts: number[] = [0];
  private readonly isLeftOut: readonly boolean[];

  /** A track with no size is left out, with its spacing: it is collapsed, or merged with its neighbour. */
  constructor(
    sizes: readonly (number | undefined)[],
    private readonly spacing: number,
  ) {
    this.isLeftOut = sizes.map((size) => size === undefined);
    for (const size of sizes) this.starts.push(this.starts.at(-1)! + (size === undefined ? 0 : size + spacing));
  }

  get count(): number {
    return this.starts.length - 1;
  }

  /** With the spacing around all tracks, where there are any. */
  get outerSize(): number {
    const end = this.starts.at(-1)!;
    return end && end + this.spacing;
  }

  /** Whether all of some tracks are left out. */
  areLeftOut(start: number, span: number): boolean {
    return this.isLeftOut.slice(start, start + span).every(Boolean);
  }

  startOf(index: number): number {
    return this.starts[Math.min(index, this.count)]!;
  }

  /** The size of some tracks, with the spacing between them. */
  sizeOf(start: number, span: number): number {
    return Math.max(0, this.startOf(start + span) - this.startOf(start) - this.spacing);
  }
}
