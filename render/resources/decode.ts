import { isAscii, isUtf8 } from 'node:buffer';
import type { Warning } from '../../engine/host/warnings.ts';
import { locator } from '../../engine/style/sheets/locate.ts';
import { packageModule } from '../packages.ts';
import { decodeAs, encodingOf, requireEncoding } from './encodings.ts';
import type { Resource } from './loader.ts';

export interface DecodedText {
  readonly text: string;
  readonly encoding: string;
}

type Sniffer = (bytes: Uint8Array, options: { xml: boolean; defaultEncoding: string }) => string;

const UNDECLARED = 'undeclared';
const REPLACEMENT = '\ufffd';
const SAMPLE_BYTES = 2 ** 20;

function byteOrderMark([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

/** Markup and CSS start with ASCII, so UTF-16 without a byte-order mark shows in every other byte being zero. */
function bareUtf16([a, b, c, d]: Uint8Array): string | undefined {
  if (a && b === 0 && c && d === 0) return 'utf-16le';
  return a === 0 && b && c === 0 && d ? 'utf-16be' : undefined;
}

export function isUtf16(bytes: Uint8Array): boolean {
  return (byteOrderMark(bytes) ?? bareUtf16(bytes) ?? '').startsWith('utf-16');
}

/** A label that could be read as ASCII cannot mean UTF-16, whatever it says. */
function declaredInText(label: string | undefined): string | undefined {
  const encoding = encodingOf(label);
  return encoding?.startsWith('utf-16') ? 'utf-8' : encoding;
}

function head(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 1024));
}

/** The mark wins, then the transport, then the text's own word. Undeclared text is UTF-8 if it can be, as in browsers. */
function decode(bytes: Uint8Array, contentType: string | undefined, declared: () => string | undefined): DecodedText {
  const transport = encodingOf(/;\s*charset=["']?([^"';\s]+)/i.exec(contentType ?? '')?.[1]);
  const encoding =
    byteOrderMark(bytes) ??
    transport ??
    declared() ??
    (isUtf8(bytes) || isMostlyUtf8(bytes) ? 'utf-8' : 'windows-1252');
  return { text: decodeAs(encoding, bytes), encoding };
}

/** A stray byte, pasted into a UTF-8 file, should not garble every other letter. Legacy text is seldom valid by chance. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const beyondAscii = new TextDecoder().decode(bytes.subarray(0, SAMPLE_BYTES)).replace(/[ -~\s]+/g, '');
  return beyondAscii.replaceAll(REPLACEMENT, '').length > beyondAscii.length * 0.6;
}

/** Says where bytes that are invalid in their encoding were replaced, if any were. */
export function reportBadBytes(
  { bytes, name }: Resource,
  { text, encoding }: DecodedText,
  host: { warn(warning: Warning): void },
): void {
  const offset = encoding === 'utf-8' && !isUtf8(bytes) ? text.indexOf(REPLACEMENT) : -1;
  if (offset < 0) return;
  const message = `Some bytes are not UTF-8, and show as ${REPLACEMENT}. Save the file as UTF-8, or declare its encoding.`;
  host.warn({ code: 'RESOURCE_FAILED', message, ...locator(text, () => ({ file: name, line: 1 }))(offset) });
}

/** Text that has no way to declare its encoding, such as CSV or JSON. `label` is the caller's word for it. */
export function decodeText(
  { bytes, contentType }: Pick<Resource, 'bytes' | 'contentType'>,
  label?: string,
): DecodedText {
  const given = label === undefined ? undefined : requireEncoding(label);
  return decode(bytes, contentType, () => given ?? bareUtf16(bytes));
}

/** HTML §13.2.3 and XML §4.3.3. `label` is the encoding of markup that declares none. */
export function decodeMarkup(
  { bytes, contentType }: Pick<Resource, 'bytes' | 'contentType'>,
  label?: string,
): DecodedText {
  const fallback = label === undefined ? undefined : requireEncoding(label);
  return decode(bytes, contentType, () => bareUtf16(bytes) ?? declaredInMarkup(bytes) ?? fallback);
}

function declaredInMarkup(bytes: Uint8Array): string | undefined {
  const start = head(bytes);
  const fromXml = declaredInText(/^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/.exec(start)?.[1]);
  if (fromXml || !/charset/i.test(start)) return fromXml;
  // The sniffer takes a while to load, and has nothing to add where the only label in sight is UTF-8.
  if (!/charset(?!\s*=\s*["']?utf-8)/i.test(start)) return 'utf-8';
  const sniff = packageModule('html-encoding-sniffer') as Sniffer;
  const label = sniff(bytes, { xml: false, defaultEncoding: UNDECLARED });
  return label === UNDECLARED ? undefined : declaredInText(label);
}

/** CSS Syntax §3.2. `environment` is the link's `charset`, or the encoding of the document or sheet that refers to it. */
export function decodeCss(
  { bytes, contentType }: Pick<Resource, 'bytes' | 'contentType'>,
  environment?: string,
): DecodedText {
  return decode(bytes, contentType, () => {
    const declared = declaredInText(/^@charset "([^"]*)";/.exec(head(bytes))?.[1]);
    const inherited = encodingOf(environment);
    // A page in UTF-16 often links to sheets that are not.
    if (inherited?.startsWith('utf-16')) return declared ?? bareUtf16(bytes);
    // So does one in a legacy code page, and text that is valid UTF-8 is next to never anything else.
    return declared ?? (inherited === 'utf-8' || (isUtf8(bytes) && !isAscii(bytes)) ? undefined : inherited);
  });
}
