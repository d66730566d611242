import path from 'node:path';
import type { PageHost } from '../../host.ts';
import { decodeText } from '../../resources/decode.ts';
import type { Resource } from '../../resources/loader.ts';
import type { DomWindow } from '../internals.ts';
import type { EventLoop } from './event-loop.ts';
import { replaceDispatcher, urlRecordOf } from './hooks.ts';

/** What a web server would say of the files that scripts tell apart by it. */
const CONTENT_TYPES: Partial<Record<string, string>> = {
  '.css': 'text/css',
  '.csv': 'text/csv',
  '.html': 'text/html',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
  '.wasm': 'application/wasm',
  '.xml': 'application/xml',
};

export interface Answer {
  readonly url: string;
  readonly headers: Record<string, string>;
  readonly body: Uint8Array;
}

/** A script's way to the world. It leads through the page's loader, so it only reads, and only what that may. */
export class Network {
  private readonly host: PageHost;
  private readonly loop: EventLoop;

  constructor(window: DomWindow, host: PageHost, loop: EventLoop) {
    this.host = host;
    this.loop = loop;
    replaceDispatcher(window, {
      request: async ({ method, opaque }) => {
        const answer = await new Promise<Answer | undefined>((resolve) => this.request(method, opaque.url, resolve));
        if (!answer) throw new Error('The request failed.');
        const context = { finalURL: urlRecordOf(window.document, answer.url) };
        return { statusCode: 200, statusText: 'OK', headers: answer.headers, body: [answer.body], context };
      },
      dispatch: ({ origin }) => {
        throw new Error(this.refuse(`No WebSocket to ${origin} was opened. Scripts can only read, with fetch.`));
      },
      refuseSynchronous: () => {
        const message = this.refuse('A synchronous XMLHttpRequest was not sent. Make it asynchronous.');
        throw new window.DOMException(message, 'NetworkError');
      },
    });
  }

  /** Nothing, after the loader's warning, where it may not or cannot be read. */
  async loadText(url: string): Promise<{ url: string; text: string } | undefined> {
    const resource = await this.host.loader.load(url);
    return resource && { url: resource.url, text: decodeText(resource).text };
  }

  /** `then` is called in a task of its own, with nothing for a network error. */
  request(method: string, url: string, then: (answer: Answer | undefined) => void): void {
    const isReading = method === 'GET' || method === 'HEAD';
    if (!isReading) this.refuse(`A ${method} request to ${url.slice(0, 200)} was not sent. Scripts can only read.`);
    this.loop.after(isReading ? this.host.loader.load(url) : undefined, (resource) =>
      then(resource && answerWith(resource, method === 'HEAD')),
    );
  }

  private refuse(message: string): string {
    this.host.warn({ code: 'RESOURCE_BLOCKED', message });
    return message;
  }
}

function answerWith({ url, bytes, contentType, name }: Resource, isHead: boolean): Answer {
  const type = contentType ?? CONTENT_TYPES[path.extname(name).toLowerCase()];
  const headers = { 'content-length': String(bytes.length), ...(type && { 'content-type': type }) };
  return { url, headers, body: isHead ? new Uint8Array() : bytes };
}
