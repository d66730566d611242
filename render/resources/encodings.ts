import type * as Standard from '@exodus/bytes/encoding.js';
import { optionError } from '../../engine/host/errors.ts';
import { packageModule } from '../packages.ts';

/** Node's own TextDecoder has other tables than the Encoding Standard, and lacks some. It is right for UTF-8. */
const standard = (): typeof Standard => packageModule('@exodus/bytes/encoding.js') as typeof Standard;

/** The Encoding Standard's name for a label, in lower case, if it is one. */
export function encodingOf(label: string | undefined): string | undefined {
  if (!label) return undefined;
  return /^utf-?8$/i.test(label) ? 'utf-8' : (standard().normalizeEncoding(label) ?? undefined);
}

/** As `encodingOf`, for a label that the caller gave. */
export function requireEncoding(label: string): string {
  const encoding = encodingOf(label);
  if (encoding && encoding !== 'replacement') return encoding;
  throw optionError(`There is no encoding ${label}. Use a name such as windows-1252.`);
}

/** The Encoding Standard's "decode". What is invalid becomes U+FFFD. */
export function decodeAs(encoding: string, bytes: Uint8Array): string {
  return encoding === 'utf-8' ? new TextDecoder().decode(bytes) : standard().legacyHookDecode(bytes, encoding);
}
