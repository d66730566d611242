import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { PageHost } from '../host.ts';
import type { Source } from '../options.ts';

export interface Resource {
  readonly bytes: Uint8Array;
  /** After redirects. */
  readonly url: string;
  /** Its name in warnings. */
  readonly name: string;
  /** The Content-Type, where it came with one. */
  readonly contentType: string | undefined;
}

/** The URL of the root folder. Documents get URLs under it, so that `/x.css` and `..` cannot point outside. */
export const ROOT_URL = 'file:///';

/** The one door to files and the network. */
export class Loader {
  readonly root: string | undefined;
  private readonly host: PageHost;

  constructor(source: Source, host: PageHost) {
    const folder =
      host.options.root ?? (typeof source === 'object' && 'file' in source ? path.dirname(source.file) : undefined);
    this.root = folder && path.resolve(folder);
    this.host = host;
  }

  /** Gives nothing, after a warning, where the resource may not or cannot be read. */
  async load(url: string): Promise<Resource | undefined> {
    try {
      if (url.startsWith('data:')) {
        const response = await fetch(url);
        const contentType = response.headers.get('content-type') ?? undefined;
        return { bytes: new Uint8Array(await response.arrayBuffer()), url, name: 'a data URL', contentType };
      }
      if (!this.root) throw new Error('there is no root folder');
      const name = fileURLToPath(url).slice(1);
      return { bytes: await readFile(path.join(this.root, name)), url, name, contentType: undefined };
    } catch (error) {
      this.host.warn({ code: 'RESOURCE_FAILED', message: `Could not load ${url}: ${(error as Error).message}` });
      return undefined;
    }
  }
}
