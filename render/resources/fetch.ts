import dns from 'node:dns/promises';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { pipeline, type Readable } from 'node:stream';
import zlib from 'node:zlib';
import { SkewboxError } from '../../engine/host/errors.ts';
import { HostPolicy, withoutBrackets } from './hosts.ts';
import type { Resource } from './loader.ts';

const MOST_REDIRECTS = 10;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const CLIENTS: Partial<Record<string, typeof http | typeof https>> = { 'http:': http, 'https:': https };
const HEADERS = { 'user-agent': 'Skewbox', accept: '*/*', 'accept-encoding': 'gzip, br' };

export interface FetchOptions {
  readonly allowHosts: readonly string[];
  /** The page's own address, if it came from the web. */
  readonly ownUrl: URL | undefined;
  readonly signal: AbortSignal;
  /** Called with each piece of the body, after decompression. Throws to stop. */
  onBytes(bytes: number, soFar: number): void;
}

/** An HTTP GET that checks the host at each redirect, and the very address that it connects to. */
export async function fetchResource(start: string, options: FetchOptions): Promise<Resource> {
  const policy = new HostPolicy(options.allowHosts, options.ownUrl);
  let url = new URL(start);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const response = await request(url, policy, options.signal);
    const { statusCode = 0, headers } = response;
    try {
      if (REDIRECTS.has(statusCode) && headers.location) url = new URL(headers.location, url);
      else if (statusCode < 200 || statusCode > 299) throw new Error(`the server answered ${statusCode}`);
      else {
        return {
          bytes: await readBody(response, options),
          url: url.href,
          name: url.href,
          contentType: headers['content-type'],
        };
      }
    } finally {
      response.destroy();
    }
  }
  throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
}

async function request(url: URL, policy: HostPolicy, signal: AbortSignal): Promise<IncomingMessage> {
  const client = CLIENTS[url.protocol];
  if (!client) throw new SkewboxError('ACCESS_DENIED', `A redirect to ${url.protocol} is not followed.`);
  if (!policy.allowsHost(url)) {
    throw new SkewboxError('ACCESS_DENIED', `${url.host} is not listed in the option allowHosts.`);
  }

  // The socket gets the addresses that were checked. A second look-up could give others.
  const addresses = await allowedAddresses(url, policy, signal);
  const lookup: LookupFunction = (_name, { all }, done) =>
    done(null, all ? addresses : addresses[0]!.address, addresses[0]!.family);
  return new Promise((resolve, reject) =>
    client.get(url, { agent: false, lookup, signal, headers: HEADERS }, resolve).on('error', reject),
  );
}

async function allowedAddresses(
  url: URL,
  policy: HostPolicy,
  signal: AbortSignal,
): Promise<{ address: string; family: number }[]> {
  const name = withoutBrackets(url.hostname);
  const found = isIP(name)
    ? [{ address: name, family: isIP(name) }]
    : await unlessAborted(dns.lookup(name, { all: true }), signal);
  const allowed = found.filter(({ address }) => policy.allowsAddress(address, url));
  if (allowed.length > 0) return allowed;
  throw new SkewboxError(
    'ACCESS_DENIED',
    `${name} has a private address. To allow that, list the address itself in allowHosts.`,
  );
}

function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    promise.then(resolve, reject);
    if (signal.aborted) reject(signal.reason);
    signal.addEventListener('abort', () => reject(signal.reason), { once: true });
  });
}

function decoderFor(encoding: string | undefined): zlib.BrotliDecompress | zlib.Unzip | undefined {
  if (encoding === 'br') return zlib.createBrotliDecompress();
  return encoding === 'gzip' || encoding === 'deflate' ? zlib.createUnzip() : undefined;
}

async function readBody(response: IncomingMessage, options: FetchOptions): Promise<Buffer> {
  const decoder = decoderFor(response.headers['content-encoding']);
  // Errors surface in the loop below, since the pipeline destroys the decoder with them.
  const body: Readable = decoder ? pipeline(response, decoder, () => {}) : response;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body as AsyncIterable<Buffer>) {
    options.onBytes(chunk.length, (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
