import type { Element } from '../engine/dom/nodes.ts';
import { abortError } from '../engine/host/errors.ts';
import type { Font, FontDescription, Unicode } from '../engine/host/fonts.ts';
import type { Host, Settings } from '../engine/host/host.ts';
import { DEFAULT_LIMITS, enforceLimit } from '../engine/host/limits.ts';
import type { Warning } from '../engine/host/warnings.ts';
import type { MathBuilder } from '../engine/layout/tree/build.ts';
import { HeapWatch } from './exhaustion.ts';
import { FontCatalog } from './fonts/catalog.ts';
import { unicode } from './fonts/unicode.ts';
import type { LoadOptions } from './options.ts';
import { ImageStore, type LoadedImage } from './resources/images.ts';
import type { Loader } from './resources/loader.ts';

const MOST_WARNINGS = 1000;
/** Reading the clock costs more than styling a simple element, so it is read on one check in so many. */
const CHECKS_PER_CLOCK_READ = 8;

/** The world as one page sees it. Nothing here is shared with another page. */
export class PageHost implements Host {
  readonly options: LoadOptions;
  readonly settings: Settings;
  readonly warnings: Warning[] = [];
  readonly fonts: FontCatalog;
  readonly unicode: Unicode = unicode;
  readonly images: ImageStore;
  readonly loader: Loader;
  /** The moment that the page shows, which its SVG images follow. */
  time: number | 'end' = 'end';
  /** The option `tailwind`. Where it is not given, a `tw` prop turns it on. */
  tailwind: LoadOptions['tailwind'];
  /** Set by a window that lets scripts draw. */
  canvas?: (element: Element) => LoadedImage | undefined;
  /** Set once the page has frames. */
  embedded?: (element: Element) => LoadedImage | undefined;
  /** Set once the page has formulas. */
  mathBuilder?: MathBuilder;
  private readonly warned = new Set<string>();
  private startTime = performance.now();
  private checks = 0;
  private heap = new HeapWatch();

  constructor(options: LoadOptions, createLoader: (host: PageHost) => Loader) {
    const {
      compat = 'spec',
      scrollbars = 'hidden',
      colorScheme = 'light',
      media = 'screen',
      scale = 1,
      limits,
    } = options;
    this.options = options;
    this.tailwind = options.tailwind;
    // A thumbnail shows the same page as a picture of full size.
    const pixelRatio = Math.max(1, scale);
    const hasScripts = options.scripts === true;
    this.settings = {
      compat,
      scrollbars,
      colorScheme,
      media,
      pixelRatio,
      hasScripts,
      limits: { ...DEFAULT_LIMITS, ...limits },
    };
    this.loader = createLoader(this);
    this.fonts = new FontCatalog(this);
    this.images = new ImageStore(this);
  }

  font(description: FontDescription): Font {
    return this.fonts.font(description);
  }

  image(url: string): LoadedImage | undefined {
    return this.images.get(url);
  }

  warn(warning: Warning): void {
    const key = `${warning.message} ${warning.file} ${warning.line} ${warning.column}`;
    if (this.warned.has(key) || this.warned.size >= MOST_WARNINGS) return;
    this.warned.add(key);
    this.warnings.push(warning);
    this.options.onWarning?.(warning);
  }

  /** The time limit is for one render or query, not for the life of the page. */
  restartClock(): void {
    this.startTime = performance.now();
    this.checks = 0;
    this.heap = new HeapWatch();
  }

  get timeLeft(): number {
    return Math.max(0, this.settings.limits.timeMs - (performance.now() - this.startTime));
  }

  checkDeadline(): void {
    if (this.checks++ % CHECKS_PER_CLOCK_READ === 0) this.checkClock();
  }

  checkClock(): void {
    const { signal } = this.options;
    if (signal?.aborted) throw abortError(signal.reason);
    const elapsed = performance.now() - this.startTime;
    enforceLimit(this.settings.limits, 'timeMs', elapsed);
    this.heap.check(elapsed);
  }
}
