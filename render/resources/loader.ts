import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { SkewboxError } from '../../engine/host/errors.ts';
import { enforceLimit, limitError, type Limits } from '../../engine/host/limits.ts';
import type { PageHost } from '../host.ts';
import type { Source } from '../options.ts';
import { readDataUrl } from './data-url.ts';
import { readRegularFile } from './files.ts';

export interface Resource {
  readonly bytes: Uint8Array;
  /** After redirects. */
  readonly url: string;
  /** Its name in warnings. */
  readonly name: string;
  /** The Content-Type, where it came with one. */
  readonly contentType: string | undefined;
}

/** How a page that was sent from elsewhere gets what a local one finds for itself. */
export interface Supply {
  readonly readFile: typeof readRegularFile;
  /** The Content-Type that a source of bytes came with. */
  readonly contentType?: string;
}

/** The URL of the root folder. As on a web server, `/x.css` starts there and `..` stops there. */
export const ROOT_URL = 'file://root/';

/** More at once would use up file handles and sockets, and be no faster. */
const MOST_AT_ONCE = 12;

type SizeLimit = 'documentBytes' | 'resourceBytes';

/** The file that a source names, if it names one. */
export function fileOf(source: Source): string | undefined {
  if (source instanceof URL) return source.protocol === 'file:' ? localPathOf(source) : undefined;
  return typeof source === 'object' && source !== null && 'file' in source && typeof source.file === 'string'
    ? source.file
    : undefined;
}

function localPathOf(url: URL): string {
  try {
    return fileURLToPath(url);
  } catch (cause) {
    throw new SkewboxError('INVALID_SOURCE', `${url.href} names no local file. ${(cause as Error).message}.`, {
      cause,
    });
  }
}

/** The one door to files and the network. */
export class Loader {
  readonly root: string | undefined;
  readonly supply: Supply;
  /** What the document was decoded from. Its style sheets default to the same. */
  documentEncoding = 'utf-8';
  private readonly host: PageHost;
  private readonly ownUrl: URL | undefined;
  private readonly loads = new Map<string, Promise<Resource | undefined>>();
  private readonly lanes: Promise<unknown>[] = [];
  private count = 0;
  private readonly spent = new Map<keyof Limits, number>();

  constructor(source: Source, host: PageHost, supply: Supply = { readFile: readRegularFile }) {
    const { root } = host.options;
    const file = fileOf(source);
    const folder = root ?? (file && path.dirname(file));
    this.root = folder === undefined ? undefined : path.resolve(folder);
    this.ownUrl = source instanceof URL && source.protocol.startsWith('http') ? source : undefined;
    this.supply = supply;
    this.host = host;
  }

  /** The URLs of all that the page has asked for, whether or not it came. */
  get addresses(): string[] {
    return [...this.loads.keys()];
  }

  /** Gives nothing, after a warning, where the resource may not or cannot be read. Each is read once. */
  load(url: string): Promise<Resource | undefined> {
    const [address = ''] = url.split('#', 1);
    let load = this.loads.get(address);
    if (!load) {
      this.loads.set(
        address,
        (load = this.read(address, 'resourceBytes').catch((error) => this.report(address, error))),
      );
    }
    return load;
  }

  /** Like `load`, but a failure is an error. */
  async read(address: string, limit: SizeLimit): Promise<Resource> {
    if (/^data:/i.test(address)) {
      const resource = readDataUrl(address);
      this.account(limit, resource.bytes.length);
      return resource;
    }
    enforceLimit(this.host.settings.limits, 'resourceCount', ++this.count);
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (!url) throw new SkewboxError('READ_FAILED', 'It is not a valid URL.');
    if (url.protocol === 'http:' || url.protocol === 'https:') return this.inTurn(() => this.fetch(url, limit));
    if (url.protocol !== 'file:') {
      throw new SkewboxError('ACCESS_DENIED', `URLs that start with ${url.protocol} are not read.`);
    }
    // In a page that came from a file, "//example.com/x" still means the web.
    if (url.host !== '' && !address.startsWith(ROOT_URL)) {
      return this.inTurn(() => this.fetch(new URL(`https:${address.slice('file:'.length)}`), limit));
    }
    return this.inTurn(() => this.readFile(url, limit));
  }

  /** Counts towards a limit that is on the whole page, with all its sheets and images. */
  spend(limit: keyof Limits, amount: number): void {
    const total = (this.spent.get(limit) ?? 0) + amount;
    this.spent.set(limit, total);
    enforceLimit(this.host.settings.limits, limit, total);
  }

  private inTurn(read: () => Promise<Resource>): Promise<Resource> {
    const lane = this.count % MOST_AT_ONCE;
    const result = (this.lanes[lane] ?? Promise.resolve()).then(() => (this.host.checkClock(), read()));
    this.lanes[lane] = result.catch(() => {});
    return result;
  }

  private async readFile(url: URL, limit: SizeLimit): Promise<Resource> {
    const { root } = this;
    if (!root) throw new SkewboxError('ACCESS_DENIED', 'Markup reads no files unless the option root names a folder.');
    const name = pathOf(url);
    const file = url.host === '' ? path.resolve(name) : path.join(root, name);
    const checkSize = (bytes: number): void => this.account(limit, bytes);
    const bytes = await this.supply.readFile(file, { name: `${name} under the root folder`, root, checkSize });
    return { bytes, url: url.href, name, contentType: undefined };
  }

  private async fetch(url: URL, limit: SizeLimit): Promise<Resource> {
    const { ownUrl, host } = this;
    const { allowHosts = [] } = host.options;
    if (allowHosts.length === 0 && !ownUrl) {
      throw new SkewboxError('ACCESS_DENIED', `${url.host} is not listed in the option allowHosts.`);
    }
    const { limits } = host.settings;
    const { fetchResource } = await import('./fetch.ts');
    const timeout = AbortSignal.timeout(Math.ceil(Math.min(limits.fetchMs, host.timeLeft + 1, 2 ** 31 - 1)));
    const signal = host.options.signal ? AbortSignal.any([timeout, host.options.signal]) : timeout;
    try {
      return await fetchResource(url.href, {
        allowHosts,
        ownUrl,
        signal,
        onBytes: (bytes, soFar) => this.account(limit, bytes, soFar),
      });
    } catch (error) {
      host.checkClock();
      if (error instanceof SkewboxError) throw error;
      const reason = timeout.aborted ? limitError(limits, 'fetchMs').message : `${(error as Error).message}.`;
      throw new SkewboxError('FETCH_FAILED', `Fetching from ${url.host} failed: ${reason}`, { cause: error });
    }
  }

  private account(limit: SizeLimit, bytes: number, soFar: number = bytes): void {
    enforceLimit(this.host.settings.limits, limit, soFar);
    this.spend('totalResourceBytes', bytes);
  }

  /** The page is drawn without the resource, as in a browser. A limit or an abort ends the whole render. */
  private report(address: string, error: unknown): undefined {
    if (!(error instanceof SkewboxError) || error.code === 'LIMIT_EXCEEDED' || error.code === 'ABORTED') throw error;
    const code = error.code === 'ACCESS_DENIED' ? 'RESOURCE_BLOCKED' : 'RESOURCE_FAILED';
    const shown = address.replace(ROOT_URL, '').slice(0, 200);
    this.host.warn({ code, message: `${shown} was not loaded. ${error.message}` });
    return undefined;
  }
}

/** The path of a file URL: relative to the root, or absolute where the page wrote `file:///`. */
function pathOf(url: URL): string {
  try {
    return url.host === ''
      ? fileURLToPath(url)
      : decodeURIComponent(url.pathname.slice(1).replace(/%(?![\da-f]{2})/gi, '%25'));
  } catch {
    throw new SkewboxError('READ_FAILED', 'It is not a valid path.');
  }
}
