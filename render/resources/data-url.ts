import { SkewboxError } from '../../engine/host/errors.ts';
import type { Resource } from './loader.ts';

/** The Fetch Standard's "data: URL processor", for a URL without its fragment. */
export function readDataUrl(url: string): Resource {
  const comma = url.indexOf(',');
  if (comma < 0) throw new SkewboxError('READ_FAILED', 'A data URL has no comma.');
  const type = url.slice('data:'.length, comma).trim();
  const body = percentDecodeBytes(url.slice(comma + 1).replace(/[\t\n\r]/g, ''));
  const contentType = type.replace(/;\s*base64$/i, '');
  const bytes = contentType === type ? body : Buffer.from(body.toString('latin1'), 'base64');
  return { bytes, url, name: 'a data URL', contentType };
}

/** To bytes, which need not be UTF-8. A stray % stands for itself. */
function percentDecodeBytes(text: string): Buffer {
  if (!text.includes('%')) return Buffer.from(text);
  const bytes = Buffer.from(text).toString('latin1');
  return Buffer.from(
    bytes.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
    'latin1',
  );
}
