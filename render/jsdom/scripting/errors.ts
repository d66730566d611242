import { inspect } from 'node:util';
import type { MarkupSource } from '../../../engine/dom/html.ts';
import { SkewboxError } from '../../../engine/host/errors.ts';
import type { SourceLocation } from '../../../engine/host/warnings.ts';
import type { PageHost } from '../../host.ts';
import { ROOT_URL } from '../../resources/loader.ts';
import type { DomWindow } from '../internals.ts';

const LONGEST_MESSAGE = 500;
/** A line of a stack in a page's code. Our own code and jsdom's have paths, or `file:` URLs without a host. */
const PAGE_FRAME =
  /(?:^ +at (?:.*?\()?(?:async )?|^)((?:file:\/\/\w|https?:|blob:|data:)[^ \n]*?):(\d+)(?::(\d+))?\)?$/m;

/** A place in a script. Its `file` is a URL. */
export type Place = SourceLocation;

function placeOf(error: unknown): Place | undefined {
  const stack = (error as Partial<Error> | null | undefined)?.stack;
  const [, file, line, column] = (typeof stack === 'string' && PAGE_FRAME.exec(stack)) || [];
  return file === undefined ? undefined : { file, line: Number(line), column: column ? Number(column) : undefined };
}

function describe(error: unknown): string {
  const { name, message } = (error ?? {}) as Partial<Error>;
  const text = typeof message === 'string' ? `${name ?? 'Error'}: ${message}` : inspect(error, { depth: 1 });
  return text.replace(/\s+/g, ' ').slice(0, LONGEST_MESSAGE);
}

/** What becomes of an error in a page's code: an event that the page may cancel, and otherwise a warning. */
export class ScriptErrors {
  /** Where the running script starts, or where its timer was set. It stands in for a thrown value that has no stack. */
  private origin: Place | Error | undefined;
  private readonly window: DomWindow;
  private readonly host: PageHost;
  private readonly markup: Omit<MarkupSource, 'text'>;
  private fatal: SkewboxError | undefined;

  constructor(window: DomWindow, host: PageHost, markup: Omit<MarkupSource, 'text'>) {
    this.window = window;
    this.host = host;
    this.markup = markup;
  }

  /** Calls into the page, which cannot throw back. */
  catching(action: () => void, origin?: Place | Error): void {
    const outer = this.origin;
    this.origin = origin;
    try {
      action();
    } catch (error) {
      this.report(error);
    }
    this.origin = outer;
  }

  /** HTML's "report an exception". */
  report(error: unknown, place: Place | undefined = placeOf(error) ?? this.originPlace): void {
    const { window } = this;
    const message = `Uncaught ${describe(error)}`;
    const where = { filename: place?.file, lineno: place?.line, colno: place?.column };
    const event = new window.ErrorEvent('error', { cancelable: true, error, message, ...where });
    if (this.isFatal(error) || window.dispatchEvent(event)) this.warn(message, place);
  }

  reportRejection(reason: unknown, promise: Promise<unknown>): void {
    const { window } = this;
    const event = new window.PromiseRejectionEvent('unhandledrejection', { cancelable: true, promise, reason });
    if (this.isFatal(reason) || window.dispatchEvent(event)) {
      this.warn(`Uncaught (in promise) ${describe(reason)}`, placeOf(reason));
    }
  }

  /** jsdom calls event listeners and observers itself, and has told the page of their errors already. */
  hearFromJsdom(complaint: Error & { type?: string }): void {
    const { type, cause, message } = complaint;
    if (type === 'not-implemented') this.warn(message, placeOf(complaint));
    if (type !== 'unhandled-exception') return;
    this.isFatal(cause);
    this.warn(`Uncaught ${describe(cause)}`, placeOf(cause));
  }

  warn(message: string, place: Place | undefined = this.originPlace): void {
    if (this.fatal) return;
    const { url, file: ownName } = this.markup;
    const { file = url } = place ?? {};
    const name = file === url ? ownName : file.replace(ROOT_URL, '').slice(0, 200);
    this.host.warn({ code: 'SCRIPT_ERROR', message: message.replace(/\.?$/, '.'), ...place, file: name });
  }

  /** A limit that was passed inside a script's call ends the render, as it does anywhere else. */
  throwIfFatal(): void {
    if (this.fatal) throw this.fatal;
  }

  /** Reading a stack is slow, so that waits until there is an error. */
  private get originPlace(): Place | undefined {
    return this.origin instanceof Error ? placeOf(this.origin) : this.origin;
  }

  private isFatal(error: unknown): boolean {
    if (error instanceof SkewboxError && ['LIMIT_EXCEEDED', 'ABORTED'].includes(error.code)) this.fatal ??= error;
    return this.fatal !== undefined;
  }
}
