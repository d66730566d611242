import type { Size } from '../../engine/geometry/rect.ts';
import type { Work } from '../work.ts';
import type { Depth } from './chunks.ts';
import { KERNEL } from './kernel.ts';

/** Premultiplied RGBA bytes, row by row. */
export interface Raster extends Size {
  readonly pixels: Uint8Array;
  /** Whether it is known that no pixel is translucent. */
  readonly isOpaque: boolean;
}

export interface Compressed {
  readonly depth: Depth;
  /** The palette as RGBA, which may be empty, and then the zlib stream. */
  readonly parts: readonly Uint8Array[];
}

/** What assembly/main.ts exports. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  begin(width: number, height: number, isOpaque: boolean): Depth;
  encodeBand(y: number): number;
}

/** One instance of the kernel. It holds the state of one picture at a time. */
class Compressor {
  readonly module: WebAssembly.Module;
  private readonly exports: Exports;
  private job: { readonly raster: Raster; readonly parts: Uint8Array[] } | undefined;

  constructor(module: WebAssembly.Module) {
    this.module = module;
    const host = {
      read: (start: number, length: number, address: number): void =>
        this.bytes(address, length).set(this.job!.raster.pixels.subarray(start, start + length)),
      write: (address: number, length: number): unknown => this.job!.parts.push(this.bytes(address, length).slice()),
    };
    this.exports = new WebAssembly.Instance(module, { host }).exports as unknown as Exports;
  }

  *compress(raster: Raster): Work<Compressed> {
    const { parts } = (this.job = { raster, parts: [] });
    const depth = this.exports.begin(raster.width, raster.height, raster.isOpaque);
    for (let y = 0; y < raster.height; y = this.exports.encodeBand(y)) yield;
    this.job = undefined;
    return { depth, parts };
  }

  private bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.exports.memory.buffer, address, length);
  }
}

/** Null where this process cannot run it. */
let compiled: WebAssembly.Module | null | undefined;
let idle: Compressor | undefined;

/** Nothing under `--jitless`, with too little address space, or on a processor without SIMD. */
export function kernelModule(): WebAssembly.Module | null {
  try {
    return compiled === undefined
      ? (compiled = (idle = new Compressor(new WebAssembly.Module(Buffer.from(KERNEL, 'base64')))).module)
      : compiled;
  } catch {
    return (compiled = null);
  }
}

/** Filters and deflates on this thread. */
export function* compress(raster: Raster, module: WebAssembly.Module): Work<Compressed> {
  const compressor = idle ?? new Compressor(module);
  idle = undefined;
  const compressed = yield* compressor.compress(raster);
  idle = compressor;
  return compressed;
}
