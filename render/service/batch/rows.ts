import { parse, type Options } from 'csv-parse/sync';
import { SkewboxError } from '../../../engine/host/errors.ts';
import { decodeText } from '../../resources/decode.ts';
import { readRegularFile } from '../../resources/files.ts';
import { isRecord } from '../page-fields.ts';
import type { Values } from '../template.ts';

/** `place` is where it stands in its file, as in `posts.csv:12`. A row that cannot be read has a fault and no values. */
export type Row = { readonly place: string } & ({ readonly values: Values } | { readonly fault: string });

const DELIMITERS = [',', ';', '\t', '|'];
/** Spreadsheets put titles and notes above the header. */
const MOST_LINES_ABOVE_HEADER = 20;

const refusal = (message: string): SkewboxError => new SkewboxError('INVALID_SOURCE', message);

/** UTF-8 and UTF-16 show themselves. A legacy code page does not, and a wrong guess would be drawn on every picture. */
export async function readDataFile(file: string, encoding: string | undefined): Promise<string> {
  const bytes = await readRegularFile(file);
  if (bytes.subarray(0, 4).equals(Buffer.from('PK\x03\x04'))) {
    throw refusal(`${file} is a workbook or a ZIP archive. Save it as CSV.`);
  }
  try {
    if (encoding !== undefined) void new TextDecoder(encoding);
  } catch {
    throw new SkewboxError('INVALID_OPTION', `There is no encoding ${encoding}. Use a name such as windows-1252.`);
  }
  const decoded = decodeText({ bytes, contentType: encoding && `text/plain; charset=${encoding}` });
  if (encoding === undefined && decoded.encoding === 'windows-1252') {
    const line = bytes
      .toString()
      .split('\uFFFD', 1)[0]!
      .split(/\r\n?|\n/).length;
    throw refusal(
      `${file}:${line} is not UTF-8. Save it as UTF-8, or name its encoding, as in --encoding windows-1252.`,
    );
  }
  if (decoded.text.includes('\0')) throw refusal(`${file} is not text in UTF-8 or UTF-16. Save it as UTF-8.`);
  // Old DOS programs end a text file with Ctrl-Z.
  return decoded.text.endsWith('\x1a') ? decoded.text.slice(0, -1) : decoded.text;
}

/** JSON Lines, a JSON list or CSV, whichever the text is. `names` are those that the template needs. */
export function parseRows(text: string, file: string, names: readonly string[]): Row[] {
  const isJson = /\.(json|jsonl|ndjson)$/i.test(file) || (!/\.[ct]sv$/i.test(file) && /^\s*[[{]/.test(text));
  return isJson ? parseJsonRows(text, file) : parseCsvRows(text, file, names);
}

export function parseJsonRows(text: string, file: string): Row[] {
  const toRow = (place: string, values: unknown): Row =>
    isRecord(values) ? { place, values } : { place, fault: 'It must be a JSON object.' };
  try {
    const whole: unknown = JSON.parse(text);
    if (!Array.isArray(whole)) return [toRow(`${file}:1`, whole)];
    return whole.map((values, index) => toRow(`${file}, item ${index + 1}`, values));
  } catch (error) {
    if (/^\s*(\[|\{\s*$)/.test(text.trimStart().split(/[\r\n]/, 1)[0]!)) {
      throw refusal(`${file} is neither JSON nor one object on each line: ${(error as Error).message}.`);
    }
  }
  return text.split(/\r*\n|\r/).flatMap((line, index) => {
    const place = `${file}:${index + 1}`;
    try {
      // Trimming also takes off the byte-order marks that joining files leaves.
      return line.trim() === '' ? [] : toRow(place, JSON.parse(line.trim()));
    } catch (error) {
      return { place, fault: `It is not valid JSON: ${(error as Error).message}.` };
    }
  });
}

interface CsvRecord {
  readonly record: string[];
  readonly info: { readonly lines: number };
}

const normalName = (name: string): string => name.normalize().trim().toLowerCase();

function records(text: string, options: Options): CsvRecord[] {
  const leniency = { relax_column_count: true, relax_quotes: true, skip_records_with_empty_values: true, ltrim: true };
  return parse(text, { ...leniency, ...options, info: true }) as unknown as CsvRecord[];
}

/** The header is the first row that has every name, and the delimiter is the one that splits it into the most cells. */
function findHeader(text: string, file: string, names: readonly string[]): { delimiter: string; index: number } {
  const candidates = DELIMITERS.flatMap((delimiter) =>
    records(text, { delimiter, to: MOST_LINES_ABOVE_HEADER, skip_records_with_error: true }).map(
      ({ record }, index) => ({ delimiter, index, cells: record.map(normalName) }),
    ),
  );
  const missingFrom = (cells: string[]): string[] => names.filter((name) => !cells.includes(normalName(name)));
  const [best] = candidates.sort(
    (a, b) =>
      missingFrom(a.cells).length - missingFrom(b.cells).length || a.index - b.index || b.cells.length - a.cells.length,
  );
  if (!best) throw refusal(`${file} has no header row.`);
  const missing = missingFrom(best.cells);
  if (missing.length > 0) {
    throw refusal(`${file} has no column ${missing.join(', ')}. Its header has ${best.cells.join(', ')}.`);
  }
  return best;
}

function parseCsvRows(given: string, file: string, names: readonly string[]): Row[] {
  // Excel's "sep=;" line is blanked and not cut, which keeps the line numbers.
  const text = given.replace(/\r*\n|\r/g, '\n').replace(/^"?sep=.{1,2}\n/i, '\n');
  const { delimiter, index } = findHeader(text, file, names);
  let all: CsvRecord[];
  try {
    all = records(text, { delimiter });
  } catch (error) {
    throw refusal(`${file} is not valid CSV. ${(error as Error).message}.`);
  }
  const header = all[index]!.record.map(normalName);
  const columns = names.map((name): [string, number] => [name, header.indexOf(normalName(name))]);
  const twice = columns.find(([name, column]) => header.lastIndexOf(normalName(name)) !== column);
  if (twice) throw refusal(`${file} has two columns named ${twice[0]}. Rename one.`);

  const isHeaderAgain = (cells: string[]): boolean =>
    cells.every((cell, column) => normalName(cell) === header[column]);
  return all
    .slice(index + 1)
    .filter(({ record }) => record.length < 2 || !isHeaderAgain(record))
    .map(({ record, info }): Row => {
      const place = `${file}:${info.lines}`;
      // A cell past the header shows a delimiter that should have been quoted, and so shifted values.
      if (record.slice(header.length).some(Boolean) || columns.some(([, column]) => column >= record.length)) {
        return { place, fault: `It has ${record.length} cells, and the header has ${header.length}.` };
      }
      return { place, values: Object.fromEntries(columns.map(([name, column]) => [name, record[column]!.trim()])) };
    });
}
