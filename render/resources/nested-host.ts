import { SkewboxError } from '../../engine/host/errors.ts';
import { enforceLimit, type Limits } from '../../engine/host/limits.ts';
import type { Warning } from '../../engine/host/warnings.ts';
import { PageHost } from '../host.ts';
import type { LoadOptions } from '../options.ts';
import { Loader, type Resource } from './loader.ts';

/** Why a document in a document may not read a URL that its page could. Nothing where it may. */
export type Refusal = (url: string) => string | undefined;

/** An SVG document that fills whatever size it is shown at. */
export const FILLING_CSS = `:root {
  display: block !important; width: 100% !important; height: 100% !important;
  min-width: 0 !important; min-height: 0 !important; max-width: none !important; max-height: none !important;
}`;

/** It reads only through its page, so that the page's rules and limits hold for both together. */
class NestedLoader extends Loader {
  private readonly page: Loader;
  private readonly refusal: Refusal;

  constructor(host: PageHost, page: Loader, refusal: Refusal) {
    super('', host);
    this.page = page;
    this.refusal = refusal;
    this.archive = page.archive;
  }

  override load(url: string): Promise<Resource | undefined> {
    return this.refusal(url) ? super.load(url) : this.page.load(url);
  }

  override read(...[address, limit]: Parameters<Loader['read']>): Promise<Resource> {
    const reason = this.refusal(address);
    return reason ? Promise.reject(new SkewboxError('ACCESS_DENIED', reason)) : this.page.read(address, limit);
  }

  override spend(limit: keyof Limits, amount: number): void {
    this.page.spend(limit, amount);
  }
}

/** The world of an SVG image or a frame. It has its own fonts and images, but its page's clock and warnings. */
export class NestedHost extends PageHost {
  readonly depth: number;
  private readonly page: PageHost;

  constructor(page: PageHost, options: LoadOptions, refusal: Refusal) {
    const forThePageOnly = { css: undefined, tailwind: false, hover: undefined, scripts: false, height: undefined };
    super({ ...page.options, ...forThePageOnly, ...options }, (host) => new NestedLoader(host, page.loader, refusal));
    this.page = page;
    this.depth = page instanceof NestedHost ? page.depth + 1 : 1;
    enforceLimit(this.settings.limits, 'importDepth', this.depth);
    // Even from a data URL, each is a document, and costs as much as a load.
    page.loader.spend('resourceCount', 1);
  }

  override warn(warning: Warning): void {
    this.page.warn(warning);
  }

  override checkClock(): void {
    this.page.checkClock();
  }
}
