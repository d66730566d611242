import { clearTimeout, setTimeout } from 'node:timers';
import { SkewboxError } from '../../engine/host/errors.ts';
import type { Warning } from '../../engine/host/warnings.ts';
import { rethrowAsLimit } from '../exhaustion.ts';
import { PageHost } from '../host.ts';
import { checkOptions, type LoadOptions, type OutputOptions } from '../options.ts';
import { Page } from '../page/page.ts';
import { Loader } from '../resources/loader.ts';
import { Attachment } from './attachment.ts';
import { installInterfaces } from './interfaces.ts';
import { windowOf } from './internals.ts';

/** What a window that has our layout can do beyond the web's interfaces. */
export interface View {
  /** What was left out so far, and why. */
  readonly warnings: readonly Warning[];
  /** A picture of the window as it is now. */
  render(options?: OutputOptions): Promise<Buffer>;
  /** Gives the window back as it was. */
  detach(): void;
}

/** Gives a jsdom window our styles and layout. From then on it answers at once, and follows each change. */
export async function attach(window: { readonly document: object }, options: LoadOptions = {}): Promise<View> {
  checkOptions(options);
  const own = windowOf(window?.document);
  if (!own) throw new SkewboxError('INVALID_SOURCE', 'attach takes an open jsdom window, such as new JSDOM().window.');
  const url = new URL(own.document.URL);
  const host = new PageHost(options, (owner) => new Loader(url.protocol === 'file:' ? url : '', owner));
  let timer: NodeJS.Timeout | undefined;
  const frame = (): void => {
    timer = undefined;
    attachment.updateRendering();
  };
  const attachment = new Attachment(
    own,
    host,
    { requestFrame: () => void (timer ??= setTimeout(frame)), willQuery: () => host.restartClock() },
    window,
  );
  attachment.patches.onUndo(() => clearTimeout(timer));
  installInterfaces(attachment);
  await attachment.loadResources().catch(rethrowAsLimit);
  return {
    warnings: host.warnings,
    render: async (output) => new Page(await attachment.loadSheets()).render(output),
    detach: () => attachment.detach(),
  };
}
