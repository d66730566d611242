/** Lets so many through at once. The others wait, in the order that they came in. */
export class Gate {
  private readonly room: number;
  private readonly waiting: (() => void)[] = [];
  private inside = 0;

  constructor(room: number) {
    this.room = room;
  }

  get count(): number {
    return this.inside;
  }

  /** Whoever has entered must leave. */
  async enter(): Promise<void> {
    if (this.inside < this.room) this.inside++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  leave(): void {
    const next = this.waiting.shift();
    if (next) next();
    else this.inside--;
  }
}
