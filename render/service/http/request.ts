import type { IncomingMessage } from 'node:http';
import { optionError, SkewboxError } from '../../../engine/host/errors.ts';
import { decodeText } from '../../resources/decode.ts';
import type { Job, JobOptions, JobSource } from '../job.ts';
import { entriesAllowing, narrowOptions } from '../narrowing.ts';
import { isRecord, readPageFields } from '../page-fields.ts';

export interface RenderRequest {
  readonly job: Job;
  /** Whether a warning fails it. */
  readonly strict: boolean;
  /** Whether the answer is JSON, with the picture and all its warnings. */
  readonly json: boolean;
}

/** A client that stalls would hold its place in the queue. */
const UPLOAD_MS = 30_000;
/** In a query, all other values are read as JSON where they can be. */
const TEXT_OPTIONS = new Set(['css', 'selector', 'hover', 'background', 'encoding']);
/** An object that names a page. Any other text is drawn, even if it is JSON. */
const JSON_REQUEST = /^\s*\{(?:[^<]*,)?\s*"(?:html|url)"\s*:/;

export function readBody(incoming: IncomingMessage, maxBodyBytes: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const timer = setTimeout(() => stop(optionError(`The body did not arrive within ${UPLOAD_MS} ms.`)), UPLOAD_MS);
    const take = (chunk: Buffer): unknown => ((size += chunk.length) > maxBodyBytes ? refuse() : chunks.push(chunk));
    const stop = (error?: SkewboxError): void => {
      clearTimeout(timer);
      incoming.off('data', take);
      if (error) reject(error);
      else resolve(Buffer.concat(chunks));
    };
    const refuse = (): void => {
      const message = `The size of the body is over the limit of ${maxBodyBytes} bytes. Raise it with the server's option maxBodyBytes.`;
      stop(new SkewboxError('LIMIT_EXCEEDED', message, { limit: 'maxBodyBytes' }));
    };
    if (Number(incoming.headers['content-length']) > maxBodyBytes) return refuse();
    incoming.on('data', take).once('end', () => stop());
    incoming.once('error', () => stop(new SkewboxError('ABORTED', 'The client went away.')));
  });
}

/** The body is a page, or JSON that holds one. Options come from the query and the JSON, within what is `granted`. */
export function parseRequest(
  body: Buffer,
  contentType: string | undefined,
  query: URLSearchParams,
  granted: JobOptions,
): RenderRequest {
  if (body.length === 0) throw optionError('The body is empty. Send HTML, or JSON such as {"html": "<h1>Hello</h1>"}.');
  if (/^multipart\//i.test(contentType ?? '')) throw optionError('Send the page as the body itself, not as a form.');
  const fields = /^[^;]*[/+]json\b/i.test(contentType ?? '') ? parseJson(body, contentType) : undefined;
  // Unless they are told, curl sends JSON as a form and fetch sends it as text.
  if (!fields && !/html|xml/i.test(contentType ?? '') && JSON_REQUEST.test(body.toString('latin1', 0, 1000))) {
    throw optionError('The body looks like JSON. Send it with "Content-Type: application/json".');
  }
  const { strict = false, json = false, ...given }: Record<string, unknown> = { ...optionsIn(query), ...fields };
  if (typeof strict !== 'boolean') throw optionError('The option strict must be a boolean.');
  if (typeof json !== 'boolean') throw optionError('The option json must be a boolean.');
  if ('file' in given) throw optionError('A request cannot name a file. Send the page itself.');

  const page = fields && readPageFields(given);
  const options = narrowOptions(granted, page?.options ?? given, 'server');

  let source: JobSource = { bytes: body, contentType };
  if (page?.kind === 'url') entriesAllowing(page.value, options, 'server');
  if (page) source = page.kind === 'url' ? { url: page.value } : { markup: page.value };
  return { job: { source, options }, strict, json };
}

function parseJson(bytes: Buffer, contentType: string | undefined): Record<string, unknown> {
  let parsed: unknown;
  try {
    parsed = JSON.parse(decodeText({ bytes, contentType }).text);
  } catch (error) {
    // The parser's message may quote the body, which must stay out of the log.
    throw optionError(`The body is not valid JSON${/ at position \d+/.exec((error as Error).message)?.[0] ?? ''}.`);
  }
  if (isRecord(parsed) && ('html' in parsed || 'url' in parsed || 'file' in parsed)) return parsed;
  throw optionError('The JSON must be an object with the page in html, or its address in url.');
}

function optionsIn(query: URLSearchParams): Record<string, unknown> {
  return Object.fromEntries([...query].map(([name, text]) => [name, TEXT_OPTIONS.has(name) ? text : valueOf(text)]));
}

/** A name with no value, as in `?fullPage`, is true. */
function valueOf(text: string): unknown {
  try {
    return text === '' || JSON.parse(text);
  } catch {
    return text;
  }
}
