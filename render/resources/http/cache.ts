import { createHash } from 'node:crypto';
import CachePolicy from 'http-cache-semantics';
import { LRUCache } from 'lru-cache';
import { unlessAborted, type Transfer } from '../transfer.ts';
import { exchange, isRedirect, isSuccess, type Answer, type HttpRequest } from './exchange.ts';
import type { HeaderFields } from './headers.ts';

const MB = 2 ** 20;
/** For its headers, and to bound the number of small answers. */
const ENTRY_COST = 16 * 1024;

interface Entry {
  readonly answer: Answer;
  readonly freshness: CachePolicy;
}

/**
 * The HTTP cache of RFC 9111, which all renders share. Its key has every header of the request, so it is a private
 * cache for each set of headers, and whatever `Vary` names is the same.
 */
const entries = new LRUCache<string, Entry>({
  maxSize: 64 * MB,
  maxEntrySize: 16 * MB,
  sizeCalculation: ({ answer }) => answer.body.length + ENTRY_COST,
});
/** Renders that start together ask for the same logo together. The later ones wait to see whether it can be kept. */
const underWay = new Map<string, Promise<unknown>>();

/** From the cache where that may be, and otherwise from the server. The caller has checked the host. */
export async function answerFor(request: HttpRequest, transfer: Transfer): Promise<Answer> {
  const key = keyOf(request);
  const earlier = underWay.get(key);
  if (earlier) await unlessAborted(earlier, transfer.signal);
  const entry = entryFor(key, request);
  if (entry && isFresh(entry, request)) return reuse(entry.answer, transfer);
  const answer = refresh(key, entry, request, transfer);
  if (!earlier) {
    underWay.set(
      key,
      answer.catch(() => {}).finally(() => underWay.delete(key)),
    );
  }
  return answer;
}

/** A digest, so that no header's value outlives its render. */
function keyOf({ url, headers }: HttpRequest): string {
  const fields = Object.entries(headers).sort(([a], [b]) => (a < b ? -1 : 1));
  return createHash('sha256')
    .update(JSON.stringify([url.origin, url.pathname, url.search, fields]))
    .digest('base64');
}

/** What came from a private address is only for renders that may go there themselves. */
function entryFor(key: string, { url, policy }: HttpRequest): Entry | undefined {
  const entry = entries.get(key);
  return entry?.answer.addresses.every((address) => policy.allowsAddress(address, url)) ? entry : undefined;
}

function isFresh({ freshness }: Entry, { headers }: HttpRequest): boolean {
  return !freshness.stale() && !/no-cache|max-age=0/i.test(headers['cache-control'] ?? '');
}

/** It counts towards the limits of each render that uses it. */
function reuse(answer: Answer, transfer: Transfer): Answer {
  transfer.onSize(answer.body.length);
  return answer;
}

async function refresh(
  key: string,
  stale: Entry | undefined,
  request: HttpRequest,
  transfer: Transfer,
): Promise<Answer> {
  const conditions = stale && conditionsOf(stale.answer);
  let answer = await exchange({ ...request, headers: { ...request.headers, ...conditions } }, transfer);
  if (stale && answer.status === 304) {
    const { age: _, ...kept } = stale.answer.headers;
    const headers = { ...kept, ...answer.headers };
    const contentType = kept['content-type'];
    if (contentType !== undefined) headers['content-type'] = contentType;
    const addresses = [...new Set([...stale.answer.addresses, ...answer.addresses])];
    answer = reuse({ ...stale.answer, headers, addresses }, transfer);
  }
  const freshness = freshnessOf(answer, request);
  if (freshness) entries.set(key, { answer, freshness });
  else entries.delete(key);
  return answer;
}

function conditionsOf({ headers: { etag, 'last-modified': modified } }: Answer): HeaderFields {
  return { ...(etag && { 'if-none-match': etag }), ...(modified && { 'if-modified-since': modified }) };
}

/** Nothing where the answer may not be kept, or could never be used again. */
function freshnessOf(answer: Answer, request: HttpRequest): CachePolicy | undefined {
  const { status, headers } = answer;
  if (!(isSuccess(answer) || isRedirect(answer)) || headers['vary']?.includes('*')) return undefined;
  const directives = (fields: HeaderFields): CachePolicy.Headers => ({
    'cache-control': fields['cache-control']?.toLowerCase(),
  });
  const freshness = new CachePolicy(
    { headers: directives(request.headers) },
    { status, headers: { ...headers, ...directives(answer.headers) } },
    { shared: false },
  );
  const isOfUse = !freshness.stale() || Object.keys(conditionsOf(answer)).length > 0;
  return freshness.storable() && isOfUse ? freshness : undefined;
}
