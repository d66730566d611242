// Skia hands out its pixels in a new buffer each time. Left to the garbage collector, ten pictures' worth piles up,
// which costs page faults, full collections and 50 MB. Node 20 has no `ArrayBuffer.prototype.transfer` to free one with.
import type { MessagePort } from 'node:worker_threads';

/** A process that draws one picture is spared loading what this takes. */
let isFirst = true;
let closedPort: MessagePort | undefined;
let pipe: Pipe | undefined;

/** A byte stream. What goes in comes out in a buffer of the stream's own, over the same memory. */
class Pipe {
  private controller!: ReadableByteStreamController;
  private readonly reader = new ReadableStream({
    type: 'bytes',
    start: (controller) => void (this.controller = controller),
  }).getReader();

  async pass(bytes: Uint8Array): Promise<Uint8Array<ArrayBuffer> | undefined> {
    this.controller.enqueue(bytes as Uint8Array<ArrayBuffer>);
    return (await this.reader.read()).value;
  }
}

/** Moves the bytes into a buffer that may be transferred. Nothing where the runtime refuses. */
export async function takeOver(bytes: Uint8Array): Promise<Uint8Array<ArrayBuffer> | undefined> {
  // Small buffers share their memory.
  if (bytes.length !== bytes.buffer.byteLength) return undefined;
  return (pipe ??= new Pipe()).pass(bytes).catch(() => undefined);
}

/** Gives the memory back now. What is sent through a closed port is dropped. */
export async function free(bytes: Uint8Array): Promise<void> {
  if (isFirst) return void (isFirst = false);
  const own = await takeOver(bytes);
  if (!closedPort) (closedPort = new (process.getBuiltinModule('node:worker_threads').MessageChannel)().port1).close();
  if (own) closedPort.postMessage(undefined, [own.buffer]);
}
