import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { SkewboxError } from '../../engine/host/errors.ts';
import type { Compressed, Raster } from './compress.ts';
import { takeOver } from './memory.ts';

/**
 * compress.ts and memory.ts in short. It is text so that it needs no file of its own, which a user's bundler would leave
 * behind.
 */
const THREAD_SOURCE = `
  const { module, port } = process.getBuiltinModule('node:worker_threads').workerData;
  let job, parts;
  const bytes = (address, length) => new Uint8Array(kernel.memory.buffer, address, length);
  const read = (start, length, address) => bytes(address, length).set(job.pixels.subarray(start, start + length));
  const write = (address, length) => parts.push(bytes(address, length).slice());
  const kernel = new WebAssembly.Instance(module, { host: { read, write } }).exports;
  const closedPort = new MessageChannel().port1;
  closedPort.close();
  port.postMessage('ready');
  port.on('message', (raster) => {
    [job, parts] = [raster, []];
    const depth = kernel.begin(job.width, job.height, job.isOpaque);
    for (let y = 0; y < job.height; ) y = kernel.encodeBand(y);
    closedPort.postMessage(undefined, [job.pixels.buffer]);
    port.postMessage({ depth, parts }, parts.map((part) => part.buffer));
  });`;

/** Compressing is at most half of the work, so the main thread could not keep more of them busy. */
const MOST_THREADS = Math.min(2, availableParallelism() - 1);
/** A thread with this many pictures has enough to go on with. */
const LONGEST_QUEUE = 3;
const IDLE_MS = 10_000;

let threads: Thread[] = [];
/** Until one has failed. */
let mayStart = true;

/** A thread that compresses pictures in the order that it gets them. It ends when it has had none for a while. */
class Thread {
  isReady = false;
  private readonly port: MessagePort;
  /** Each is given nothing if the thread fails. */
  private readonly waiting: ((compressed: Compressed | undefined) => void)[] = [];
  private readonly idleTimer = setTimeout(() => this.waiting.length === 0 && this.end(), IDLE_MS).unref();

  constructor(module: WebAssembly.Module) {
    const { port1, port2: port } = new MessageChannel();
    this.port = port1.on('message', (message) => this.hear(message));
    this.port.on('close', () => {
      if (threads.includes(this)) mayStart = false;
      this.end();
    });
    this.port.unref();
    // The host's own flags and preloaded modules have no business here.
    const options = { eval: true, workerData: { module, port }, transferList: [port], execArgv: [], env: {} };
    // A failure closes the port too.
    new Worker(THREAD_SOURCE, options).on('error', () => {}).unref();
  }

  /** Takes in what is finished first, since a busy main thread hears of that late. */
  hasRoom(): boolean {
    for (let answer; (answer = receiveMessageOnPort(this.port));) this.hear(answer.message);
    return this.isReady && this.waiting.length < LONGEST_QUEUE;
  }

  async compress(raster: Raster): Promise<Compressed> {
    const answer = new Promise<Compressed | undefined>((resolve) => this.waiting.push(resolve));
    this.port.ref();
    const pixels = (await takeOver(raster.pixels)) ?? new Uint8Array(raster.pixels);
    this.port.postMessage({ ...raster, pixels }, [pixels.buffer]);
    const compressed = await answer;
    if (compressed) return compressed;
    const message = 'The thread that was compressing the picture ended, most likely for want of memory. Try again.';
    throw new SkewboxError('LIMIT_EXCEEDED', message, { limit: 'memory' });
  }

  private hear(message: Compressed | 'ready'): void {
    if (message === 'ready') this.isReady = true;
    else this.waiting.shift()!(message);
    this.idleTimer.refresh();
    if (this.waiting.length === 0) this.port.unref();
  }

  private end(): void {
    threads = threads.filter((thread) => thread !== this);
    this.port.close();
    for (const settle of this.waiting.splice(0)) settle(undefined);
  }
}

/** A thread that can compress a picture now. Where there is none the caller had better do it, and one may start. */
export function freeThread(module: WebAssembly.Module): Thread | undefined {
  const found = threads.find((thread) => thread.hasRoom());
  if (found || !mayStart || threads.length >= MOST_THREADS || threads.some(({ isReady }) => !isReady)) return found;
  try {
    threads.push(new Thread(module));
  } catch {
    // Node's permission model may forbid threads.
    mayStart = false;
  }
  return undefined;
}
