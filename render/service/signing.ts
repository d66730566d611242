import { createHmac } from 'node:crypto';
import { optionError } from '../../engine/host/errors.ts';

/** The name of the signature in a query. */
export const SIGNATURE = 'signature';
const VERSION = 'v1';
/** Every signed URL is public, so a short key could be found by trying. */
const SHORTEST_KEY = 16;

export function checkSigningKey(key: unknown): void {
  if (typeof key === 'string' && key.length >= SHORTEST_KEY) return;
  throw optionError(
    `The signing key must have at least ${SHORTEST_KEY} characters. Make one with: openssl rand -hex 32`,
  );
}

/**
 * Covers the last step of the path and the decoded query in the order of its names. So a proxy may put the route under
 * another host or folder, and may sort or re-encode the query.
 */
export function signatureOf({ pathname, searchParams }: URL, key: string): string {
  const query = new URLSearchParams(searchParams);
  query.delete(SIGNATURE);
  query.sort();
  const parts = [VERSION, pathname.slice(pathname.lastIndexOf('/') + 1), ...[...query].flat()];
  if (parts.some((part) => part.includes('\0'))) throw optionError('A signed URL cannot hold the character U+0000.');
  return `${VERSION}.${createHmac('sha256', key).update(parts.join('\0')).digest('base64url')}`;
}

/** The URL of a server's template, with `values` added to its query and a signature for all of it. */
export function signUrl(
  address: string | URL,
  key: string,
  values: Readonly<Record<string, string | number | boolean>> = {},
): string {
  checkSigningKey(key);
  if (!URL.canParse(String(address))) throw optionError('The address must be like https://host/templates/card.png.');
  const url = new URL(address);
  url.searchParams.delete(SIGNATURE);
  for (const [name, value] of Object.entries(values)) {
    if (name === SIGNATURE) throw optionError(`No value can be named ${SIGNATURE}.`);
    if (!['string', 'number', 'boolean'].includes(typeof value)) {
      throw optionError(`The value ${name} must be text, a number or a boolean.`);
    }
    url.searchParams.set(name, String(value));
  }
  url.searchParams.append(SIGNATURE, signatureOf(url, key));
  return url.href;
}
