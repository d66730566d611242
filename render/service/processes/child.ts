import { fork, type ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { SkewboxError } from '../../../engine/host/errors.ts';
import { OUT_OF_MEMORY, type ChildMessage, type ChildSettings, type ParentMessage } from './messages.ts';

const KEPT_OUTPUT = 8192;
/** V8 collects harder as it nears its own limit, so that limit is set below the cap. */
const HEAP_SHARE = 0.75;

export interface ChildEvents<Result> {
  onMessage(message: ChildMessage<Result>): void;
  /** Called once, with what to tell the job that it had, if any. */
  onEnd(reason: SkewboxError): void;
}

/** The parent's handle on one child process. */
export class Child<Job, Result> {
  readonly ended: Promise<void>;
  private readonly process: ChildProcess;
  private readonly memoryBytes: number;
  private output = '';
  private killedFor: SkewboxError | undefined;

  constructor(entry: string | URL, memoryBytes: number, events: ChildEvents<Result>) {
    const settings: ChildSettings = { parentPid: process.pid, memoryBytes };
    this.memoryBytes = memoryBytes;
    this.process = fork(entry, [JSON.stringify(settings)], {
      // The parent's flags, such as --inspect or --eval, are not meant for its children.
      // The other cores have children of their own, so each collects its garbage on its own thread.
      execArgv: ['--single-threaded-gc', `--max-old-space-size=${Math.ceil((memoryBytes * HEAP_SHARE) / 2 ** 20)}`],
      // Skia would read every installed font as it loads. They are read on demand instead.
      env: { DISABLE_SYSTEM_FONTS_LOAD: '1', ...process.env },
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.process.stderr?.setEncoding('utf8').on('data', (text: string) => this.remember(text));
    this.process.on('error', (error) => this.remember(`Error: ${error.message}\n`));
    this.process.on('message', (message) => this.isKilled || events.onMessage(message as ChildMessage<Result>));
    this.ended = new Promise((resolve) =>
      this.process.once('close', (status, signal) => {
        events.onEnd(this.killedFor ?? this.causeOfDeath(signal ?? `status ${status}`));
        resolve();
      }),
    );
  }

  get pid(): number | undefined {
    return this.process.pid;
  }

  get isKilled(): boolean {
    return this.killedFor !== undefined;
  }

  /** Throws if the job cannot be cloned. A closed channel is not reported here, since `onEnd` follows. */
  send(job: Job): void {
    this.process.send({ job } satisfies ParentMessage<Job>, () => {});
  }

  kill(reason: SkewboxError): void {
    this.killedFor ??= reason;
    this.keepParentAlive(true);
    this.process.kill('SIGKILL');
  }

  /** An idle child must not hold up a program that has nothing else to do. */
  keepParentAlive(isNeeded: boolean): void {
    const { channel, stderr } = this.process;
    for (const handle of [this.process, channel, stderr as Socket | null]) handle?.[isNeeded ? 'ref' : 'unref']();
  }

  private remember(text: string): void {
    this.output = (this.output + text).slice(-KEPT_OUTPUT);
  }

  private causeOfDeath(ending: string): SkewboxError {
    if (this.output.includes(OUT_OF_MEMORY)) {
      const message = `The memory for one job is over the limit of ${this.memoryBytes} bytes. Raise it with the option memoryBytes.`;
      return new SkewboxError('LIMIT_EXCEEDED', message, { limit: 'memoryBytes' });
    }
    const lastWords = /^\w*Error\b.*/m.exec(this.output)?.[0];
    const message = `The process for this job ended with ${ending}${lastWords ? `: ${lastWords}` : '. Try the job again.'}`;
    return new SkewboxError('PROCESS_DIED', message, { cause: this.output || undefined });
  }
}
