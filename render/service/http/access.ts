import { createHash, timingSafeEqual } from 'node:crypto';
import { BlockList, isIP } from 'node:net';
import { optionError } from '../../../engine/host/errors.ts';
import { SIGNATURE, signatureOf } from '../signing.ts';

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

function isLoopback(host: string): boolean {
  const bare = host.replace(/^\[|\]$/g, '');
  const family = isIP(bare);
  return family ? LOOPBACK.check(bare, family === 4 ? 'ipv4' : 'ipv6') : bare.toLowerCase() === 'localhost';
}

export function checkMayListen(host: string, token: string | undefined): void {
  if (token !== undefined || isLoopback(host)) return;
  const message = `Listening on ${host} needs a bearer token. Give the option token, or set SKEWBOX_TOKEN for the command.`;
  throw optionError(message);
}

/** Why a request is not let in, if it is not. */
export function refusalOf(authorization: string | undefined, url: URL, token: string | undefined): string | undefined {
  if (token === undefined) {
    // A web page can point its own name at 127.0.0.1 and so reach this server from a browser (DNS rebinding).
    return isLoopback(url.hostname) ? undefined : `Requests for the host ${url.hostname} need a server with a token.`;
  }
  const given = /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
  if (given === undefined) return 'Send the token in the header "Authorization: Bearer TOKEN".';
  return isSameSecret(given, token) ? undefined : 'The token is wrong.';
}

export function isSigned(url: URL, key: string): boolean {
  return isSameSecret(url.searchParams.get(SIGNATURE) ?? '', signatureOf(url, key));
}

/** Digests have one length, so the time to compare them tells nothing. */
function isSameSecret(given: string, expected: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(expected));
}
