import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { SkewboxError } from '../../engine/host/errors.ts';
import { enforceLimit, type Limits } from '../../engine/host/limits.ts';
import type { PageHost } from '../host.ts';
import type { Source } from '../options.ts';
import { readDataUrl } from './data-url.ts';
import { readRegularFile } from './files.ts';
import { askForResource } from './load-resource.ts';
import { transferred, withoutCredentials, type SizeLimit, type Transfer } from './transfer.ts';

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
  /** Stands in for the option `loadResource`. */
  readonly ask?: (url: string, transfer: Transfer) => Promise<Resource | undefined>;
}

/** The URL of the root folder. As on a web server, `/x.css` starts there and `..` stops there. */
export const ROOT_URL = 'file://root/';

/** The URL of a file under the root folder. */
export function urlOf(file: string, root: string): string {
  return ROOT_URL + path.relative(root, file).split(path.sep).map(encodeURIComponent).join('/');
}

/** More at once would use up file handles and sockets, and be no faster. */
const MOST_AT_ONCE = 12;

/** The file that a source names, if it names one. */
export function fileOf(source: Source): string | undefined {
  if (source instanceof URL) return source.protocol === 'file:' ? localPathOf(source) : undefined;
  return typeof source === 'object' && source !== null && 'file' in source && typeof source.file === 'string'
    ? source.file
    : undefined;
}

export function unknownSourceError(): SkewboxError {
  const message = 'The source must be a string of markup, a Uint8Array, { file }, a URL or a JSX element.';
  return new SkewboxError('INVALID_SOURCE', message);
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
  /** The source, if that is on the web. */
  readonly ownUrl: URL | undefined;
  /** What the document was decoded from. Its style sheets default to the same. */
  documentEncoding = 'utf-8';
  /** The parts of a page that was saved as MHTML, by URL. Such a page reads and fetches nothing else. */
  archive: ReadonlyMap<string, Resource> | undefined;
  private readonly host: PageHost;
  private readonly ask: Supply['ask'];
  private readonly loads = new Map<string, Promise<Resource | undefined>>();
  private readonly lanes: Promise<unknown>[] = [];
  private turns = 0;
  private count = 0;
  private readonly spent = new Map<keyof Limits, number>();

  constructor(source: Source, host: PageHost, supply: Supply = { readFile: readRegularFile }) {
    const { root, loadResource } = host.options;
    const file = fileOf(source);
    const folder = root ?? (file && path.dirname(file));
    this.root = folder === undefined ? undefined : path.resolve(folder);
    this.ownUrl = source instanceof URL && source.protocol.startsWith('http') ? source : undefined;
    this.supply = supply;
    this.ask = supply.ask ?? (loadResource && ((url, transfer) => askForResource(loadResource, url, transfer)));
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
  async read(written: string, limit: SizeLimit): Promise<Resource> {
    const { ask, archive } = this;
    const isData = /^data:/i.test(written);
    if (!isData) enforceLimit(this.host.settings.limits, 'resourceCount', ++this.count);
    // In a page that came from a file, "//example.com/x" still means the web.
    const address = archive ? written : written.replace(/^file:(?=\/\/(?!\/|root\/))/, 'https:');
    const given = ask && (await this.transfer('The option loadResource failed', limit, (each) => ask(address, each)));
    if (given) return given;
    if (!isData && !archive) return this.readUrl(address, limit);
    const resource = isData ? readDataUrl(address) : archive?.get(address);
    if (!resource) throw new SkewboxError('FILE_NOT_FOUND', 'It is not among the parts of the MHTML file.');
    this.account(limit, resource.bytes.length);
    return resource;
  }

  /** Counts towards a limit that is on the whole page, with all its sheets and images. */
  spend(limit: keyof Limits, amount: number): void {
    const total = (this.spent.get(limit) ?? 0) + amount;
    this.spent.set(limit, total);
    enforceLimit(this.host.settings.limits, limit, total);
  }

  private readUrl(address: string, limit: SizeLimit): Promise<Resource> {
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (!url) throw new SkewboxError('READ_FAILED', 'It is not a valid URL.');
    if (url.protocol === 'http:' || url.protocol === 'https:') return this.fetch(url, limit);
    if (url.protocol === 'file:') return this.inTurn(() => this.readFile(url, limit));
    throw new SkewboxError(
      'ACCESS_DENIED',
      `URLs that start with ${url.protocol} are read only by the option loadResource.`,
    );
  }

  private inTurn<T>(read: () => Promise<T>): Promise<T> {
    const lane = this.turns++ % MOST_AT_ONCE;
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
    const { allowHosts = [], headers } = host.options;
    if (allowHosts.length === 0 && !ownUrl) {
      throw new SkewboxError('ACCESS_DENIED', `${url.host} is not listed in the option allowHosts.`);
    }
    const { fetchResource } = await import('./http/fetch.ts');
    const options = { allowHosts, headers, ownUrl };
    return this.transfer(`Fetching from ${url.host} failed`, limit, (each) => fetchResource(url, options, each));
  }

  private transfer<T>(failure: string, limit: SizeLimit, run: (transfer: Transfer) => Promise<T>): Promise<T> {
    const { host } = this;
    const onBytes = (more: number): void => this.spend('totalResourceBytes', more);
    const terms = { limits: host.settings.limits, limit, signal: host.options.signal, onBytes, failure };
    return this.inTurn(() => transferred({ ...terms, mostMs: host.timeLeft + 1 }, run)).catch((error: unknown) => {
      host.checkClock();
      throw error;
    });
  }

  private account(limit: SizeLimit, bytes: number): void {
    enforceLimit(this.host.settings.limits, limit, bytes);
    this.spend('totalResourceBytes', bytes);
  }

  /** The page is drawn without the resource, as in a browser. A limit or an abort ends the whole render. */
  private report(address: string, error: unknown): undefined {
    if (!(error instanceof SkewboxError) || error.code === 'LIMIT_EXCEEDED' || error.code === 'ABORTED') throw error;
    const code = error.code === 'ACCESS_DENIED' ? 'RESOURCE_BLOCKED' : 'RESOURCE_FAILED';
    const shown = withoutCredentials(address.replace(ROOT_URL, '')).slice(0, 200);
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
