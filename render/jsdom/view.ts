import type { Warning } from '../../engine/host/warnings.ts';
import type { OutputOptions } from '../options.ts';

/** What a window that has our layout can do beyond the web's interfaces. */
export interface View {
  /** What was left out so far, and why. */
  readonly warnings: readonly Warning[];
  /** Waits for the sheets, images and fonts that the page has come to use. */
  load(): Promise<void>;
  /** A picture of the window as it is now. */
  render(options?: OutputOptions): Promise<Buffer<ArrayBuffer>>;
  /** Changes the viewport, and tells the page. */
  resize(size: { readonly width?: number; readonly height?: number }): void;
  /** Moves to a moment, in milliseconds on the document's timeline, and tells the page. */
  seek(time: number | 'end'): void;
  /** Gives the window back as it was. */
  detach(): void;
}

/** @internal Where a document keeps its view. A test runner may load the package twice, so the symbol is global. */
export const VIEW = Symbol.for('skewbox.view');

/** @internal */
export function viewOf(document: object): View | undefined {
  return Reflect.get(document, VIEW);
}
