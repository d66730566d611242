import type { LookupAddress } from 'node:dns';
import { setImmediate } from 'node:timers/promises';
import type { Dispatcher } from 'undici';
import { readStream, unlessAborted, type Transfer } from '../transfer.ts';
import { allowedAddresses, connectionsTo } from './connections.ts';
import { decodeContent } from './content-coding.ts';
import type { HeaderFields } from './headers.ts';
import type { HostPolicy } from './hosts.ts';

export interface HttpRequest {
  readonly url: URL;
  readonly headers: HeaderFields;
  readonly policy: HostPolicy;
}

export interface Answer {
  readonly status: number;
  readonly headers: HeaderFields;
  /** Decompressed. Empty unless the answer is a success. */
  readonly body: Buffer;
  /** It came from one of these. */
  readonly addresses: readonly string[];
}

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
/** What a request meets on a connection that the server has just closed for being idle. */
const CLOSED_CONNECTION = new Set(['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET']);
/** Of a header that is not a list and yet came twice, the last counts. */
const SINGLE_VALUED = new Set(['content-type', 'location', 'etag', 'last-modified']);

export const isSuccess = ({ status }: Pick<Answer, 'status'>): boolean => status >= 200 && status <= 299;
export const isRedirect = ({ status, headers }: Answer): boolean => REDIRECTS.has(status) && 'location' in headers;

/** One request and its answer. */
export async function exchange(request: HttpRequest, transfer: Transfer): Promise<Answer> {
  const { signal } = transfer;
  const found = await unlessAborted(allowedAddresses(request.url, request.policy), signal);
  const response = await send(request, found, signal).catch((error: NodeJS.ErrnoException) => {
    if (signal.aborted || !CLOSED_CONNECTION.has(error.code ?? '')) throw error;
    return send(request, found, signal);
  });
  const head = {
    status: response.statusCode,
    headers: fieldsOf(response),
    addresses: found.map(({ address }) => address),
  };
  const encoded = await readBody(response, isSuccess(head), transfer);
  return { ...head, body: await decodeContent(encoded, head.headers['content-encoding'] ?? '', transfer) };
}

function send(
  { url, headers }: HttpRequest,
  addresses: LookupAddress[],
  signal: AbortSignal,
): Promise<Dispatcher.ResponseData> {
  const path = url.pathname + url.search;
  // A request that is still connecting does not see its signal.
  return unlessAborted(connectionsTo(url, addresses).request({ method: 'GET', path, headers, signal }), signal);
}

/** A body that is not wanted is not waited for. If it has come whole all the same, its connection is kept. */
async function readBody({ body }: Dispatcher.ResponseData, isWanted: boolean, transfer: Transfer): Promise<Buffer> {
  const bytes = isWanted ? await readStream(body, transfer) : Buffer.alloc(0);
  body.on('error', () => {}).resume();
  // The connection is free for the next request after one turn of the event loop.
  await setImmediate();
  body.destroy();
  return bytes;
}

function fieldsOf({ headers }: Dispatcher.ResponseData): HeaderFields {
  const fields = Object.entries(headers).map(([name, value = '']): [string, string] => {
    const values = [value].flat();
    return [name, SINGLE_VALUED.has(name) ? values.at(-1)! : values.join(', ')];
  });
  return Object.fromEntries(fields);
}
