import { isUtf8 } from 'node:buffer';
import { SkewboxError } from '../../../engine/host/errors.ts';
import type { Warning } from '../../../engine/host/warnings.ts';
import { decodeText, isUtf16 } from '../../resources/decode.ts';
import { readRegularFile } from '../../resources/files.ts';

const REPLACEMENT = '\uFFFD';
const MOST_LINES_NAMED = 20;

const refusal = (message: string): SkewboxError => new SkewboxError('INVALID_SOURCE', message);

/** UTF-8 and UTF-16 show themselves. A legacy code page does not, and a wrong guess would be drawn on every picture. */
export async function readDataFile(
  file: string,
  label: string | undefined,
  onWarning: (warning: Warning) => void,
): Promise<string> {
  const bytes = await readRegularFile(file);
  if (bytes.subarray(0, 4).equals(Buffer.from('PK\x03\x04'))) {
    throw refusal(`${file} is a workbook or a ZIP archive. Save it as CSV.`);
  }
  const { text, encoding } = decodeText(
    { bytes, contentType: undefined },
    label ?? (isUtf16(bytes) ? undefined : 'utf-8'),
  );
  if (text.includes('\0')) throw refusal(`${file} is not text in UTF-8 or UTF-16. Save it as UTF-8.`);
  const lines = encoding === 'utf-8' ? linesNotInUtf8(bytes) : linesWhere(text, (line) => line.includes(REPLACEMENT));
  if (lines.length > 0 && label === undefined && encoding === 'utf-8' && isLegacy(bytes, text, lines.length)) {
    throw refusal(
      `${file}:${lines[0]} is not UTF-8. Save it as UTF-8, or name its encoding, as in --encoding windows-1252.`,
    );
  }
  for (const [index, line] of lines.slice(0, MOST_LINES_NAMED).entries()) {
    const left = index === MOST_LINES_NAMED - 1 ? lines.length - MOST_LINES_NAMED : 0;
    const message = `Some bytes of this line${left ? `, and of ${left} more,` : ''} are not ${encoding.toUpperCase()}, and show as ${REPLACEMENT}. Type them again.`;
    onWarning({ code: 'RESOURCE_FAILED', message, file, line });
  }
  // Old DOS programs end a text file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

function linesWhere(text: string, holds: (line: string) => boolean): number[] {
  return text.split(/\r*\n|\r/).flatMap((line, index) => (holds(line) ? index + 1 : []));
}

/** Told from the bytes, since the text may have had a U+FFFD of its own. */
function linesNotInUtf8(bytes: Buffer): number[] {
  return isUtf8(bytes) ? [] : linesWhere(bytes.toString('latin1'), (line) => !isUtf8(Buffer.from(line, 'latin1')));
}

/** Bad bytes are strays in a file that shows itself to be UTF-8 at least as often, by its letters or by its lines. */
function isLegacy(bytes: Buffer, text: string, badLines: number): boolean {
  if (bytes.toString('utf8', 0, 3) === '\uFEFF') return false;
  const beyondAscii = text.replace(/\p{ASCII}+/gu, '');
  const goodLetters = beyondAscii.replaceAll(REPLACEMENT, '').length;
  const goodLines = linesWhere(text, (line) => /\P{ASCII}/u.test(line)).length - badLines;
  return goodLetters < beyondAscii.length / 2 && goodLines < badLines;
}
