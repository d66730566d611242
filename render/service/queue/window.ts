/** Bounds the jobs that are in Redis at once. As in TCP, a loss halves the bound and successes slowly raise it. */
export class Window {
  private readonly most: number;
  private size: number;
  private used = 0;
  /** Counts the halvings. Jobs that are lost together cause one. */
  private generation = 0;
  private readonly waiting: (() => void)[] = [];

  constructor(most: number) {
    this.most = this.size = most;
  }

  /** Runs `attempt` once there is room. It gives nothing for a loss. */
  async admit<T>(attempt: () => Promise<T | undefined>): Promise<T | undefined> {
    await new Promise<void>((resolve) => {
      this.waiting.push(resolve);
      this.letIn();
    });
    const { generation } = this;
    try {
      const result = await attempt();
      if (result !== undefined) this.size = Math.min(this.most, this.size + 1 / this.size);
      else if (generation === this.generation) {
        this.size = Math.max(1, Math.min(this.size, this.used) / 2);
        this.generation++;
      }
      return result;
    } finally {
      this.used--;
      this.letIn();
    }
  }

  private letIn(): void {
    for (; this.used + 1 <= this.size && this.waiting.length > 0; this.used++) this.waiting.shift()!();
  }
}
