import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Compressed, Raster } from './compress.ts';

/** compress.ts in short. It is text so that it needs no file of its own, which a user's bundler would leave behind. */
const THREAD_SOURCE = `
  const { parentPort, workerData } = process.getBuiltinModule('node:worker_threads');
  let job, parts, memory = new Uint8Array();
  const bytes = () => (memory.length > 0 ? memory : (memory = new Uint8Array(kernel.memory.buffer)));
  const readRow = (y, address) => bytes().set(job.pixels.subarray(4 * job.width * y, 4 * job.width * (y + 1)), address);
  const write = (address, length) => parts.push(bytes().slice(address, address + length));
  const kernel = new WebAssembly.Instance(workerData, { host: { readRow, write } }).exports;
  parentPort.on('message', (raster) => {
    [job, parts] = [raster, []];
    const depth = kernel.begin(job.width, job.height, job.isOpaque);
    for (let y = 0; y < job.height; ) y = kernel.encodeBand(y);
    const { buffer } = job.pixels;
    parentPort.postMessage({ depth, parts, buffer }, [buffer, ...parts.map((part) => part.buffer)]);
  });`;

/** Compressing is at most half of the work, so the main thread could not keep more of them busy. */
const MOST_THREADS = Math.min(2, availableParallelism() - 1);
/** Another thread starts when each has this many pictures waiting. */
const LONG_QUEUE = 4;
/** For the copies that wait, and those that are kept for the next pictures. */
const MOST_BYTES = 64 * 2 ** 20;
const IDLE_MS = 10_000;

interface Answer extends Compressed {
  readonly buffer: ArrayBuffer;
}

interface Thread {
  readonly worker: Worker;
  /** In the order of the answers. Each is given nothing if the thread fails. */
  readonly waiting: ((answer: Answer | undefined) => void)[];
}

/** Threads that compress pictures while the main one draws the next. They end when they have had no work for a while. */
export class Threads {
  private readonly module: WebAssembly.Module;
  private threads: Thread[] = [];
  /** Copying into memory that was used before is several times as quick as into new memory. */
  private spares: ArrayBuffer[] = [];
  private waitingBytes = 0;
  private hasFailed = false;
  private readonly idleTimer = setTimeout(() => this.stop(), IDLE_MS).unref();

  constructor(module: WebAssembly.Module) {
    this.module = module;
  }

  /** Gives nothing where the caller had better do the work itself. */
  async compress(raster: Raster): Promise<Compressed | undefined> {
    const { length } = raster.pixels;
    const thread = this.waitingBytes + length <= MOST_BYTES && this.leastBusy();
    if (!thread) return undefined;
    const pixels = new Uint8Array(this.bufferOf(length), 0, length);
    pixels.set(raster.pixels);
    const { byteLength } = pixels.buffer;
    this.waitingBytes += byteLength;
    thread.worker.ref();
    thread.worker.postMessage({ ...raster, pixels }, [pixels.buffer]);
    const answer = await new Promise<Answer | undefined>((resolve) => thread.waiting.push(resolve));
    this.waitingBytes -= byteLength;
    if (answer) this.spares.push(answer.buffer);
    if (thread.waiting.length === 0) thread.worker.unref();
    this.idleTimer.refresh();
    return answer;
  }

  /** A spare that is too small is dropped, so there are never more buffers than pictures at once. */
  private bufferOf(length: number): ArrayBuffer {
    const spare = this.spares.pop();
    if (spare && spare.byteLength >= length) return spare;
    this.spares = this.spares.filter(({ byteLength }) => byteLength >= length);
    return new ArrayBuffer(length);
  }

  private leastBusy(): Thread | undefined {
    const [first] = this.threads.toSorted((a, b) => a.waiting.length - b.waiting.length);
    const needsMore = !first || first.waiting.length >= LONG_QUEUE;
    if (!needsMore || this.hasFailed || this.threads.length >= MOST_THREADS) return first;
    try {
      return this.start();
    } catch {
      // Node's permission model may forbid threads.
      this.hasFailed = true;
      return first;
    }
  }

  private start(): Thread {
    // The host's own flags and preloaded modules have no business here.
    const worker = new Worker(THREAD_SOURCE, { eval: true, workerData: this.module, execArgv: [], env: {} });
    const thread: Thread = { worker, waiting: [] };
    worker.on('message', (answer: Answer) => thread.waiting.shift()?.(answer));
    worker.on('error', () => (this.hasFailed = true));
    worker.on('exit', () => {
      this.threads = this.threads.filter((each) => each !== thread);
      for (const resolve of thread.waiting.splice(0)) resolve(undefined);
    });
    this.threads.push(thread);
    return thread;
  }

  private stop(): void {
    if (this.waitingBytes > 0) return;
    for (const { worker } of this.threads.splice(0)) void worker.terminate();
    this.spares = [];
  }
}
