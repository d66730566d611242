import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { Compressed, Raster } from './compress.ts';

/** compress.ts in short. It is text so that it needs no file of its own, which a user's bundler would leave behind. */
const THREAD_SOURCE = `
  const { module, port } = process.getBuiltinModule('node:worker_threads').workerData;
  let job, parts;
  const bytes = (address, length) => new Uint8Array(kernel.memory.buffer, address, length);
  const read = (start, length, address) => bytes(address, length).set(job.pixels.subarray(start, start + length));
  const write = (address, length) => parts.push(bytes(address, length).slice());
  const kernel = new WebAssembly.Instance(module, { host: { read, write } }).exports;
  port.on('message', (raster) => {
    [job, parts] = [raster, []];
    const depth = kernel.begin(job.width, job.height, job.isOpaque);
    for (let y = 0; y < job.height; ) y = kernel.encodeBand(y);
    port.postMessage({ depth, parts }, parts.map((part) => part.buffer));
  });`;

/** Compressing is at most half of the work, so the main thread could not keep more of them busy. */
const MOST_THREADS = Math.min(2, availableParallelism() - 1);
/** A thread with this many pictures has enough to go on with. */
const LONGEST_QUEUE = 3;
/** Of one picture, since each that waits is a copy. */
const MOST_BYTES = 32 * 2 ** 20;
const IDLE_MS = 10_000;

let threads: Thread[] = [];
/** Until one has failed. */
let mayStart = true;

/** A thread that compresses pictures in the order that it gets them. It ends when it has had none for a while. */
class Thread {
  hasEnded = false;

  private readonly port: MessagePort;
  /** Each is given nothing if the thread fails. */
  private readonly waiting: ((compressed: Compressed | undefined) => void)[] = [];
  /** Copying into memory that was used before is several times as quick as into new memory. */
  private readonly spares: SharedArrayBuffer[] = [];
  private readonly idleTimer = setTimeout(() => this.waiting.length === 0 && this.end(), IDLE_MS).unref();

  constructor(module: WebAssembly.Module) {
    const { port1, port2: port } = new MessageChannel();
    // The host's own flags and preloaded modules have no business here.
    const options = { eval: true, workerData: { module, port }, transferList: [port], execArgv: [], env: {} };
    const worker = new Worker(THREAD_SOURCE, options).on('error', () => (mayStart = false));
    worker.unref();
    this.port = port1.on('message', (compressed: Compressed) => this.waiting.shift()!(compressed));
    this.port.on('close', () => this.end());
  }

  /** Takes in what is finished first, since a busy main thread hears of that late. */
  hasRoom(): boolean {
    for (let answer; (answer = receiveMessageOnPort(this.port));) this.waiting.shift()!(answer.message);
    return this.waiting.length < LONGEST_QUEUE;
  }

  compress(raster: Raster, fallback: (copy: Raster) => Promise<Compressed>): Promise<Compressed> {
    const { length } = raster.pixels;
    const spare = this.spares.pop();
    const buffer = spare && spare.byteLength >= length ? spare : new SharedArrayBuffer(length);
    const copy = { ...raster, pixels: new Uint8Array(buffer, 0, length) };
    copy.pixels.set(raster.pixels);
    this.port.ref();
    this.port.postMessage(copy);
    return new Promise((resolve) =>
      this.waiting.push((compressed) => {
        this.spares.push(buffer);
        this.idleTimer.refresh();
        if (this.waiting.length === 0) this.port.unref();
        resolve(compressed ?? fallback(copy));
      }),
    );
  }

  private end(): void {
    this.hasEnded = true;
    this.port.close();
    for (const settle of this.waiting.splice(0)) settle(undefined);
    this.spares.length = 0;
  }
}

/** A thread that can compress a picture while the main one draws the next. With none, the caller had better do it. */
export function threadFor({ pixels }: Raster, module: WebAssembly.Module): Thread | undefined {
  if (pixels.length > MOST_BYTES) return undefined;

  threads = threads.filter((thread) => !thread.hasEnded);
  const free = threads.find((thread) => thread.hasRoom());
  if (free || !mayStart || threads.length >= MOST_THREADS) return free;
  try {
    threads.push(new Thread(module));
    return threads.at(-1);
  } catch {
    // Node's permission model may forbid threads.
    mayStart = false;
    return undefined;
  }
}
