import type { LookupAddress } from 'node:dns';
import dns from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';
import { LRUCache } from 'lru-cache';
import { Pool } from 'undici';
import { SkewboxError } from '../../../engine/host/errors.ts';
import { withoutBrackets, type HostPolicy } from './hosts.ts';

/**
 * The connections that are kept alive, in a cache that all renders share. A pool belongs to an origin and to the
 * addresses that it may connect to, so a render gets only sockets to addresses that it has checked itself.
 */
const pools = new LRUCache<string, Pool>({ max: 64, dispose: (pool) => void pool.close().catch(() => {}) });

/** Those addresses of a URL's host that the policy allows. There is at least one. */
export async function allowedAddresses(url: URL, policy: HostPolicy): Promise<LookupAddress[]> {
  const name = withoutBrackets(url.hostname);
  const found = isIP(name) ? [{ address: name, family: isIP(name) }] : await dns.lookup(name, { all: true });
  const allowed = found.filter(({ address }) => policy.allowsAddress(address, url));
  if (allowed.length > 0) return allowed;
  throw new SkewboxError(
    'ACCESS_DENIED',
    `${name} has a private address. To allow that, list the address itself in allowHosts.`,
  );
}

export function connectionsTo({ origin }: URL, addresses: LookupAddress[]): Pool {
  const key = [origin, ...addresses.map(({ address }) => address).sort()].join(' ');
  const known = pools.get(key);
  if (known) return known;
  // The socket gets the addresses that were checked. A second look-up could give others.
  const lookup: LookupFunction = (_name, { all }, done) =>
    process.nextTick(done, null, all ? addresses : addresses[0]!.address, addresses[0]!.family);
  // The limit fetchMs is the only clock for an answer.
  const pool = new Pool(origin, { connect: { lookup }, headersTimeout: 0, bodyTimeout: 0 });
  pools.set(key, pool);
  return pool;
}
