const BAR_WIDTH = 30;
const REDRAW_MS = 80;
const PLAIN_STEPS = 10;

/** A bar on a terminal. Elsewhere, as in a CI log, a plain line at each tenth of the way. */
export class Progress {
  private readonly label: string;
  private readonly stream: NodeJS.WriteStream;
  private bar = '';
  private drawnAt = 0;
  private step = 0;

  constructor(label: string, stream: NodeJS.WriteStream = process.stderr) {
    this.label = label;
    this.stream = stream;
  }

  update(done: number, total: number): void {
    const share = total > 0 ? Math.min(1, done / total) : 1;
    const count = `${done}/${total} ${this.label}`;
    if (this.stream.isTTY) {
      if (done < total && performance.now() - this.drawnAt < REDRAW_MS) return;
      this.drawnAt = performance.now();
      this.bar = `${'█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')} ${count}`;
      this.stream.write(`\r\x1b[K${this.bar}`);
    } else if (Math.floor(share * PLAIN_STEPS) > this.step) {
      this.step = Math.floor(share * PLAIN_STEPS);
      this.stream.write(`${count}\n`);
    }
  }

  /** Prints a line above the bar. */
  log(line: string): void {
    this.stream.write(this.bar ? `\r\x1b[K${line}\n${this.bar}` : `${line}\n`);
  }

  finish(): void {
    if (this.bar) this.stream.write('\r\x1b[K');
    this.bar = '';
  }
}
