import { SkewboxError } from '../../engine/host/errors.ts';

/** A part of a MIME message (RFC 2045), or the whole of it. */
export interface Entity {
  /** By name, in lower case. */
  readonly headers: ReadonlyMap<string, string>;
  /** As it lies in the file, one byte to a character. */
  readonly body: string;
}

export function parseEntity(text: string): Entity {
  const gap = /(?:^|\n)[ \t\r]*\n/.exec(text);
  const head = text.slice(0, gap?.index).replace(/\r?\n[ \t]+/g, ' ');
  const fields = [...head.matchAll(/^([\w-]+):(.*)/gm)];
  return {
    headers: new Map(fields.map(([, name, value]) => [name!.toLowerCase(), decodeHeader(value!.trim())])),
    body: gap ? text.slice(gap.index + gap[0].length) : '',
  };
}

/** A header is UTF-8, or has the "encoded words" of RFC 2047. */
function decodeHeader(value: string): string {
  const bytes = value.replace(/=\?[\w-]+\?([bq])\?([^?\s]*)\?=(?:\s+(?==\?))?/gi, (_, kind: string, text: string) =>
    /b/i.test(kind) ? Buffer.from(text, 'base64').toString('latin1') : unquote(text.replaceAll('_', ' ')),
  );
  return Buffer.from(bytes, 'latin1').toString();
}

/** Quoted-printable (RFC 2045 §6.7). */
function unquote(text: string): string {
  return text.replace(/=(?:([\da-f]{2})|[ \t\r]*(?:\n|$))/gi, (_, hex?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : '',
  );
}

/** A parameter of the Content-Type. */
export function parameterOf({ headers }: Entity, name: 'boundary' | 'start'): string | undefined {
  const found = new RegExp(`;\\s*${name}\\s*=\\s*(?:"([^"]*)"|([^;\\s]+))`, 'i').exec(
    headers.get('content-type') ?? '',
  );
  return found?.[1] ?? found?.[2];
}

/** The parts of a multipart entity (RFC 2046 §5.1.1). It returns whether the last was closed. */
export function* partsOf(entity: Entity): Generator<Entity, boolean> {
  const boundary = parameterOf(entity, 'boundary');
  if (!boundary) throw new SkewboxError('INVALID_SOURCE', 'The MHTML file names no boundary between its parts.');
  const text = `\n${entity.body}`;
  const delimiter = `\n--${boundary}`;
  const lineEnd = /(--)|[ \t\r]*(?:\n|$)/y;
  let start: number | undefined;
  for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + 1)) {
    lineEnd.lastIndex = at + delimiter.length;
    const end = lineEnd.exec(text);
    if (!end) continue;
    if (start !== undefined) yield parseEntity(text.slice(start, text[at - 1] === '\r' ? at - 1 : at));
    if (end[1]) return true;
    start = lineEnd.lastIndex;
  }
  if (start !== undefined) yield parseEntity(text.slice(start));
  return false;
}

/** The body, with its Content-Transfer-Encoding undone. */
export function contentOf({ headers, body }: Entity): Buffer {
  const encoding = headers.get('content-transfer-encoding')?.toLowerCase();
  if (encoding === 'base64') return Buffer.from(body, 'base64');
  return Buffer.from(encoding === 'quoted-printable' ? unquote(body) : body, 'latin1');
}
