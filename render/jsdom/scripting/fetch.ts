import type { Attachment } from '../attachment.ts';
import type { DomWindow } from '../internals.ts';
import type { Network } from './network.ts';

/** Node's `Response`, whose bodies are objects of the page: `instanceof Array` has to hold there. */
function responseClassFor(window: DomWindow): typeof Response {
  return class PageResponse extends Response {
    override async json(): Promise<unknown> {
      return window.JSON.parse(await this.text());
    }

    override async arrayBuffer(): Promise<ArrayBuffer> {
      return (await this.bytes()).buffer;
    }

    override async bytes(): Promise<Uint8Array<ArrayBuffer>> {
      return new window.Uint8Array(new Uint8Array(await super.arrayBuffer()));
    }

    override async blob(): Promise<Blob> {
      return new window.Blob([await this.bytes()], { type: this.headers.get('content-type') ?? '' });
    }

    override clone(): Response {
      return Object.defineProperty(Object.setPrototypeOf(super.clone(), PageResponse.prototype), 'url', {
        value: this.url,
      });
    }
  };
}

/** Node's `Request`, which knows neither the page's address nor jsdom's signals and headers. */
function requestClassFor(window: DomWindow): typeof Request {
  return class extends Request {
    constructor(input: RequestInfo | URL, { signal, ...init }: RequestInit = {}) {
      super(input instanceof Request ? input : new window.URL(input, window.document.baseURI).href, init);
      const value = signal ?? (input instanceof Request ? input.signal : new window.AbortController().signal);
      Object.defineProperty(this, 'signal', { value });
    }
  };
}

/** `fetch`. Node takes a while to load its classes, so they are made on first use. */
export function installFetch({ window, patches }: Attachment, network: Network): void {
  let classes: { Request: typeof Request; Response: typeof Response } | undefined;
  const own = () => (classes ??= { Request: requestClassFor(window), Response: responseClassFor(window) });
  patches.expose({
    get Request() {
      return own().Request;
    },
    get Response() {
      return own().Response;
    },
    get Headers() {
      return Headers;
    },
    fetch: (input: RequestInfo | URL, init?: RequestInit) =>
      new window.Promise((resolve, reject) => {
        const { method, url, signal } = new (own().Request)(input, init ?? undefined);
        const failure = new window.TypeError('Failed to fetch');
        signal.throwIfAborted();
        network.request(method, url, (answer) => {
          if (signal.aborted || !answer) return reject(signal.aborted ? signal.reason : failure);
          const response = new (own().Response)(answer.body as BodyInit, { headers: answer.headers, statusText: 'OK' });
          resolve(Object.defineProperties(response, { url: { value: answer.url }, type: { value: 'basic' } }));
        });
      }),
  });
}
