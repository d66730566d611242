import type { LoadOptions } from '../options.ts';
import type { Resource } from './loader.ts';
import { readStream, unlessAborted, withoutCredentials, type Transfer } from './transfer.ts';

/** Asks the option `loadResource`. Gives nothing where that leaves the URL to the usual rules. */
export async function askForResource(
  loadResource: NonNullable<LoadOptions['loadResource']>,
  url: string,
  transfer: Transfer,
): Promise<Resource | undefined> {
  const answer: unknown = await unlessAborted(Promise.resolve(loadResource(url)), transfer.signal);
  if (answer === undefined || answer === null) return undefined;
  const name = url.startsWith('data:') ? 'a data URL' : withoutCredentials(url);
  if (answer instanceof ArrayBuffer || ArrayBuffer.isView(answer)) {
    transfer.onSize(answer.byteLength);
    const { buffer, byteOffset, byteLength } = answer instanceof ArrayBuffer ? new Uint8Array(answer) : answer;
    // A copy: an image may be decoded long after, when the caller has put other bytes there.
    return { bytes: Buffer.from(new Uint8Array(buffer, byteOffset, byteLength)), url, name, contentType: undefined };
  }
  if (!isResponse(answer)) throw new Error('it must give bytes, a Response or undefined');
  if (!answer.ok) throw new Error(`it gave a Response with the status ${answer.status}`);
  const body = answer.body as AsyncIterable<Uint8Array> | null;
  return {
    bytes: body ? await unlessAborted(readStream(body, transfer), transfer.signal) : Buffer.alloc(0),
    url: answer.redirected ? answer.url : url,
    name,
    contentType: answer.headers.get('content-type') ?? undefined,
  };
}

/** By its shape, since each library of `fetch` has a class of its own. */
function isResponse(value: unknown): value is Response {
  return typeof value === 'object' && value !== null && 'ok' in value && 'headers' in value && 'body' in value;
}
