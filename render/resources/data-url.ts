import { SkewboxError } from '../../engine/host/errors.ts';
import type { Resource } from './loader.ts';

/** The Fetch Standard's "data: URL processor", for a URL without its fragment. */
export function readDataUrl(url: string): Resource {
  const comma = url.indexOf(',');
  if (comma < 0) throw new SkewboxError('READ_FAILED', 'A data URL has no comma.');
  const type = url.slice('data:'.length, comma).trim();
  const body = url.slice(comma + 1);
  const contentType = type.replace(/;\s*base64$/i, '');
  const bytes = contentType === type ? percentDecodeBytes(body) : base64Bytes(body);
  return { bytes, url, name: 'a data URL', contentType };
}

function base64Bytes(text: string): Buffer {
  return Buffer.from(text.includes('%') ? percentDecodeBytes(text).toString('latin1') : text, 'base64');
}

/** To bytes, which need not be UTF-8. A stray % stands for itself. */
function percentDecodeBytes(written: string): Buffer {
  const text = written.replace(/[\t\n\r]/g, '');
  if (!text.includes('%')) return Buffer.from(text);
  const bytes = Buffer.from(text).toString('latin1');
  return Buffer.from(
    bytes.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
    'latin1',
  );
}
