import { clearTimeout, setTimeout } from 'node:timers';
import { SkewboxError } from '../../engine/host/errors.ts';
import type { Warning } from '../../engine/host/warnings.ts';
import { rethrowAsLimit } from '../exhaustion.ts';
import { PageHost } from '../host.ts';
import { checkOptions, isPositive, type LoadOptions, type OutputOptions, type Rule } from '../options.ts';
import { Page } from '../page/page.ts';
import { selectOne } from '../page/select.ts';
import { Loader } from '../resources/loader.ts';
import { Attachment, type Driver } from './attachment.ts';
import { installInterfaces } from './interfaces.ts';
import { windowOf, type DomWindow } from './internals.ts';
import { VIEW, viewOf, type View } from './view.ts';

export type { View };
export type AttachOptions = Omit<LoadOptions, 'scripts' | 'waitFor'>;

const NOT_FOR_A_WINDOW: Rule = [
  "left out, since jsdom's own option runScripts decides what runs in a window",
  (value) => value === false,
];

/** A frame follows the task that calls for one. It takes Node's own timer, which a test's fake timers leave alone. */
class AttachedView implements View, Driver {
  private readonly attachment: Attachment;
  private timer: NodeJS.Timeout | undefined;
  private isDetached = false;

  constructor(window: DomWindow, standIn: object, options: LoadOptions) {
    const url = new URL(window.document.URL);
    const host = new PageHost(options, (owner) => new Loader(url.protocol === 'file:' ? url : '', owner));
    this.attachment = new Attachment(window, host, this, standIn);
    this.attachment.patches.define(window.document, { [VIEW]: this });
    installInterfaces(this.attachment);
  }

  get warnings(): readonly Warning[] {
    return this.attachment.host.warnings;
  }

  async load(): Promise<void> {
    await this.attached.loadResources().catch(rethrowAsLimit);
  }

  async render(options?: OutputOptions): Promise<Buffer<ArrayBuffer>> {
    await this.load();
    return new Page(this.attachment.pipeline).render(options);
  }

  resize(size: { readonly width?: number; readonly height?: number }): void {
    checkOptions(size, { height: ['a positive number', isPositive] });
    const { pipeline, viewport } = this.attached;
    pipeline.resize({ width: size.width ?? viewport.width, height: size.height ?? viewport.height });
    this.attachment.updateRendering();
  }

  seek(time: number | 'end'): void {
    checkOptions({ time: time ?? NaN });
    this.attached.seek(time);
    this.attachment.updateRendering();
  }

  detach(): void {
    this.isDetached = true;
    clearTimeout(this.timer);
    this.attachment.detach();
  }

  async hover(selector: string): Promise<void> {
    const { pipeline } = this.attached;
    pipeline.playback.hover(selectOne('hover', selector, pipeline));
    pipeline.forgetStyles();
    await this.load();
  }

  requestFrame(): void {
    if (!this.isDetached) this.timer ??= setTimeout(() => this.runFrame());
  }

  willQuery(): void {
    this.attachment.host.restartClock();
  }

  private get attached(): Attachment {
    if (!this.isDetached && this.attachment.window.document) return this.attachment;
    throw new SkewboxError('INVALID_SOURCE', 'The window is detached or closed. Attach an open window to use it.');
  }

  private runFrame(): void {
    this.timer = undefined;
    try {
      this.attached.updateRendering();
    } catch (error) {
      // Nobody waits for a frame. Whatever stopped it will stop the next query too, whose caller can catch it.
      if (!(error instanceof SkewboxError)) throw error;
    }
  }
}

/**
 * Gives a jsdom window our styles and layout. From then on it answers at once, and follows each change. A window that
 * is attached already is detached first.
 */
export async function attach(window: { readonly document: object }, options: AttachOptions = {}): Promise<View> {
  checkOptions(options, { scripts: NOT_FOR_A_WINDOW, waitFor: NOT_FOR_A_WINDOW });
  const own = windowOf(window?.document);
  if (!own) throw new SkewboxError('INVALID_SOURCE', 'attach takes an open jsdom window, such as new JSDOM().window.');
  viewOf(own.document)?.detach();
  const view = new AttachedView(own, window, options);
  try {
    await view.load();
    if (options.hover !== undefined) await view.hover(options.hover);
  } catch (error) {
    view.detach();
    throw error;
  }
  return view;
}
